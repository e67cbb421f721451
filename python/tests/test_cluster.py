"""Checkpoints and executors from Python, and Dask on loopback."""

import json
import multiprocessing
import shutil
import subprocess
import sys
import sysconfig
import time
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest

from gb_cas import Error, Session

CODE = "toString gb katsura 8"


class Counting(ThreadPoolExecutor):
    def __init__(self, harm=lambda number, reply: reply):
        super().__init__(2)
        self.sizes, self.harm = [], harm

    def submit(self, work, job):
        number = len(self.sizes)
        self.sizes.append(len(job))
        return super().submit(lambda: self.harm(number, work(job)))


def test_an_ideal_sends_its_record_once():
    expected = Session().run("katsura 7").groebner_basis("lex")
    with Counting() as executor:
        assert Session().run("katsura 7").groebner_basis("lex", executor=executor) == expected
    assert 1 <= sum(size > 1000 for size in executor.sizes) <= 3 < len(executor.sizes)


def test_processes():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as executor:
        assert Session(executor=executor).run(CODE) == Session().run(CODE)


def test_replies_that_are_wrong(capsys):
    def harm(number, reply):
        if number % 5 == 0:
            raise ConnectionError("gone")
        return [reply, reply, None, reply[::-1], reply][number % 5]

    with Counting(harm) as executor:
        assert Session(executor=executor).run(CODE) == Session().run(CODE)
    assert "a job was lost" in capsys.readouterr().err
    with Counting(lambda *_: b"") as executor, pytest.raises(Error, match="in a row"):
        Session(executor=executor).run(CODE)


def test_an_executor_that_is_none_is_shut_or_never_answers():
    class Silent:
        def submit(self, *_):
            return Future()

    with pytest.raises(Error, match="Executor"):
        Session(executor=3)
    with ThreadPoolExecutor() as shut:
        pass
    with pytest.raises(Error, match="takes no job"):
        Session(executor=shut).run(CODE)
    with pytest.raises(Error, match="time limit"):
        Session(executor=Silent(), time_limit=2).run(CODE)


def test_a_checkpoint_keeps_what_the_workers_sent(tmp_path):
    def dies(number, reply):
        time.sleep(0.1)
        return reply if number < 12 else None

    code = "toString gb(katsura 7, Lex)"
    with Counting(dies) as executor, pytest.raises(Error, match="in a row"):
        Session(executor=executor, checkpoint=tmp_path).run(code)
    assert list(tmp_path.glob("*/*.images"))
    assert Session(checkpoint=tmp_path).run(code) == Session().run(code)
    assert list(tmp_path.glob("*.result")) and not list(tmp_path.glob("*/*.images"))
    with pytest.raises(Error, match="cannot keep checkpoints"):
        Session(checkpoint=next(tmp_path.glob("*.result")))


def test_dask(tmp_path):
    from distributed import Client

    dask, found = shutil.which("dask", path=sysconfig.get_path("scripts")), tmp_path / "found.json"
    common = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    common += ["--scheduler-file", str(found)]
    programs = [
        subprocess.Popen([dask, *words, *common], cwd=tmp_path, stderr=subprocess.DEVNULL)
        for words in (["scheduler", "--port", "0"], ["worker", "--nthreads", "1", "--no-nanny"])
    ]
    try:
        with Client(scheduler_file=str(found)) as client:
            client.wait_for_workers(1, timeout=60)
            address = json.loads(found.read_text())["address"]
            call = [sys.executable, "-m", "gb_cas", "--dask", address, "-e", f"print {CODE}"]
            ran = subprocess.run(call, capture_output=True, text=True, timeout=120)
            done = client.run(lambda dask_worker: dask_worker.state.executed_count)
        assert (ran.returncode, ran.stderr) == (0, "")
        assert ran.stdout == Session().run(CODE) + "\n" and sum(done.values()) >= 2
    finally:
        for program in programs:
            program.kill()
            program.wait()

"""The language from Python, long work beside threads, signals and `fork`, and the command."""

import math
import multiprocessing
import os
import shutil
import signal
import subprocess
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest

from gb_cas import Error, Ideal, Ring, Session, Value

GB = shutil.which("gb", path=sysconfig.get_path("scripts"))
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")


def test_values(capsys):
    run = Session().run
    x, y = Ring("x, y").gens
    assert run('R = QQ[x, y]; {1/2, (true, null), "a", -infinity, 5_(ZZ/7)}') == [
        Fraction(1, 2),
        (True, None),
        "a",
        -math.inf,
        -2,
    ]
    assert run("I = ideal(x^2 - 2, y - 1)\nR, I, gb I") == (
        x.ring,
        Ideal(x**2 - 2, y - 1),
        [y - 1, x**2 - 2],
    )
    solution = run("last solve I")
    assert str(solution) == "[x => 1.41421356237310, y => 1]"
    assert float(dict(solution)[x]) == pytest.approx(2**0.5)
    matrix = run("matrix {{x, 1}}")
    assert isinstance(matrix, Value) and str(matrix) == "matrix {{x, 1}}"
    run('print 1; stderr << "note" << endl;')
    assert capsys.readouterr() == ("1\n", "-- note\n")


@pytest.mark.parametrize(
    "code", ["1/0", "f = n -> f(n + 1) + 1; f 0", "(" * 10**6, "2^(10^12)", "exit 3"], ids=len
)
def test_an_error_keeps_the_variables(code):
    session = Session()
    session.run("k = 6")
    with pytest.raises(Error) as caught:
        session.run(code)
    assert caught.value.report.startswith(f"error: {caught.value}") and session.run("7k") == 42


def test_limits():
    with pytest.raises(Error, match="time limit"):
        Session(time_limit=0.05).run("while true do 1")
    with pytest.raises(Error, match="memory"):
        Session(memory_limit=2**20).run("toList(1..10^8)")


@posix
def test_ctrl_c_leaves_everything_usable():
    session = Session()
    hard = session.run("k = 6; cyclic(11, ZZ/32003)")
    total = sum(hard.ring.gens)
    for work in (lambda: session.run("while true do 1"), hard.dim, lambda: (total + 1) ** 17):
        # The timer's thread runs only if the work has released the GIL.
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
        with pytest.raises(KeyboardInterrupt):
            work()
    assert session.run("k") == 6 and Ideal(hard.gens[:2]).krull_dim() == 9


def count(n):
    """Work for a session, and for the objects, that is large enough to be shared among threads."""
    ideal = Session().run(f"katsura {n}")
    long_formula = "(" + " + ".join(ideal.ring.variables) + ")^5 * " + "1 * " * 30 + "1"
    return ideal.dim() if ideal.ring(long_formula).degree() == 5 else None


def test_threads_take_turns_at_one_session():
    session = Session()
    session.run("n = 0")
    with ThreadPoolExecutor(4) as threads:
        assert sorted(threads.map(session.run, ["n = n + 1"] * 100)) == list(range(1, 101))
        assert list(threads.map(count, [4, 5, 6])) == [16, 32, 64]


USED, UNUSED = Session(), Session()


def in_child(n):
    with pytest.raises(Error, match="after `fork`"):
        USED.run("1")
    return count(UNUSED.run(str(n)))


@posix
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_fork():
    assert count(USED.run("7")) == 128
    with multiprocessing.get_context("fork").Pool(2) as children:
        assert children.map_async(in_child, [6, 7]).get(600) == [64, 128]


def test_the_command():
    def call(*words):
        done = subprocess.run([GB, *words], capture_output=True, text=True)
        return done.returncode, done.stdout

    assert call("-e", "dim katsura 3") == (0, "8\n")
    assert call("-e", "1/0") == (1, "") and call("--no-such-flag") == (2, "")


@posix
def test_ctrl_c_stops_the_command():
    with subprocess.Popen(
        [GB, "-e", "print 1; while true do 1"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline() == b"1\n"
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130 and b"interrupted" in process.stderr.read()

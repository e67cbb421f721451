"""The kernel, through Jupyter's own clients."""

import os
from pathlib import Path
from xml.etree import ElementTree

import nbformat
import pytest
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient

NOTEBOOK = Path(__file__).parents[2] / "examples" / "tour.ipynb"
PATIENCE = 300


@pytest.fixture(scope="module")
def kernel():
    manager, client = start_new_kernel(kernel_name="gb", startup_timeout=PATIENCE)
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel()


def run(kernel, code, watch=lambda message: None):
    """A cell's outputs, as pairs of a type and a content."""
    seen = []

    def hear(message):
        watch(message)
        seen.append((message["msg_type"], message["content"]))

    kernel[1].execute_interactive(code, output_hook=hear, timeout=PATIENCE)
    return [output for output in seen if output[0] not in ("status", "execute_input")]


def test_the_example_shows_what_the_kernel_does(tmp_path):
    """`UPDATE=1` rewrites its outputs."""
    kept, fresh = (nbformat.read(NOTEBOOK, as_version=4) for _ in range(2))
    NotebookClient(fresh, timeout=PATIENCE, record_timing=False).execute(cwd=tmp_path)
    for cell in fresh.cells:
        # A busy machine may show progress, which leaves an empty output.
        if "outputs" in cell:
            cell.outputs = [output for output in cell.outputs if output.get("data") != {}]
    if os.environ.get("UPDATE"):
        nbformat.write(fresh, NOTEBOOK)
    else:
        assert kept.cells == fresh.cells


def test_each_thing_has_its_medium(kernel):
    outputs = run(kernel, 'R = QQ[x, y]; x^2/2\n"$x$ <b>"\nprint 1\nexplain dim ideal(x, y);')
    assert [kind for kind, _ in outputs] == ["execute_result"] * 2 + ["stream", "display_data"]
    formula, string, printed, steps = (content for _, content in outputs)
    assert formula["data"] == {"text/plain": "1/2*x^2", "text/latex": r"$\frac{1}{2}x^{2}$"}
    assert string["data"] == {"text/plain": "$x$ <b>"} and printed["text"] == "1\n"
    assert steps["data"]["text/latex"].startswith(r"$\begin{array}")
    for call in ("staircase ideal(x, y)", "plot(x - y)", "drawFan ideal(x^2 - y, y^2 - 1)"):
        picture = run(kernel, call)[-1][1]["data"]["image/svg+xml"]
        assert ElementTree.fromstring(picture).tag.endswith("svg")


def test_an_error_points_at_its_cause(kernel):
    [(kind, error)] = run(kernel, "k = 6;\nk/0")
    assert (kind, error["evalue"]) == ("error", "division by zero")
    assert ":2:1" in "".join(error["traceback"])


def test_progress_and_an_interrupt(kernel):
    def interrupt(message):
        if message["msg_type"] == "display_data":
            kernel[0].interrupt_kernel()

    first, *_, cleared, last = run(kernel, "k = 6; gb cyclic(11, ZZ/32003)", interrupt)
    assert " s" in first[1]["data"]["text/plain"] and cleared[1]["data"] == {}
    assert last[1]["ename"] == "interrupted"
    assert run(kernel, "7k")[0][1]["data"]["text/plain"] == "42"


def test_completion_and_help(kernel):
    client = kernel[1]
    run(kernel, "krullMine = 1; spoly = 2;")
    found = client.complete("θ + krull + 1", 9, reply=True)["content"]
    assert (found["cursor_start"], found["matches"]) == (4, ["krullDim", "krullMine"])
    for code, cursor in (("spoly(f, g)", 2), ("spoly(leadTerm(f), ", 19)):
        page = client.inspect(code, cursor, reply=True)["content"]["data"]["text/plain"]
        assert page.startswith("spoly(")
    assert not client.inspect("krullMine", 3, reply=True)["content"]["found"]
    client.is_complete("ideal(x,")
    assert client.get_shell_msg(timeout=PATIENCE)["content"]["status"] == "incomplete"

"""The Python examples of the README, the book and the package show what they print."""

import doctest
import re
from pathlib import Path

import pytest

import gb_cas

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["README.md", "book/src/python.md", "book/src/long-runs.md"])
def test_a_page(page):
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    result = doctest.DocTestRunner().run(examples)
    assert result.attempted and not result.failed


def test_the_package():
    result = doctest.testmod(gb_cas)
    assert result.attempted and not result.failed

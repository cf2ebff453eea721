"""Runs the examples in the docstrings and in the manual."""

import doctest

import minclue
import pytest
from common import ROOT

PAGES = [
    page for page in (ROOT / "README.md", ROOT / "docs/python.md") if ">>>" in page.read_text()
]
DOCUMENTED = {name: getattr(minclue, name) for name in minclue.__all__ if name != "BoardLike"}


def check(text, name):
    test = doctest.DocTestParser().get_doctest(text, {"minclue": minclue}, name, None, None)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert outcome.failed == 0
    return outcome.attempted


@pytest.mark.parametrize("name", DOCUMENTED)
def test_docstring(name):
    thing = DOCUMENTED[name]
    assert check(thing.__doc__, name) > 0 or isinstance(thing, type)


def test_package_docstring():
    assert check(minclue.__doc__, "minclue") > 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page):
    assert check(page.read_text().replace("```", ""), page.name) > 0

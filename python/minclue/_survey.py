"""For surveys of many grids: minlex forms and random grids."""

from __future__ import annotations

from dataclasses import dataclass

from . import _native
from ._boards import BoardLike, Grid, Puzzle, Rules, trusted
from ._calls import Progress, call
from ._errors import InputError
from ._results import Result, decoder


@dataclass(slots=True, repr=False)
class CanonResult(Result):
    """A board's minlex form, and its number of automorphisms."""

    input: Puzzle
    canonical: Puzzle
    automorphisms: int


def canon(
    board: BoardLike,
    *,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> CanonResult:
    """Finds the minlex form of a grid or puzzle. Equivalent boards have the same one.

    >>> minclue.canon("4321214334121234").canonical
    Grid('1234341221434321')
    """
    return call(_native.canon, board, locals(), decoder(CanonResult, rules))


def random_grids(
    count: int,
    *,
    size: int = 9,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> list[Grid]:
    """Draws grids with `size` rows, each valid grid as likely as any other.

    They are those of `minclue grids --random`. A timeout raises `TimedOut`.

    >>> minclue.random_grids(2, seed=1) == minclue.random_grids(3, seed=1)[:2]
    True
    """
    if not str(count).isdecimal():
        raise InputError(f"expected a number of grids, not {count!r}")
    lines = _native.random_grids(locals() | {"random": count})
    return [trusted(Grid, line, rules) for line in lines]

"""For surveys of many grids: minlex forms and random grids."""

from __future__ import annotations

import json
from dataclasses import dataclass

from . import _native
from ._boards import BoardLike, Grid, Puzzle, Rules, trusted
from ._command import Progress, is_plain, run, without
from ._errors import InputError
from ._results import Result, decode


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
    options = without(locals(), "board")
    puzzle = Puzzle(board)
    quick = is_plain(timeout, threads, seed, progress) and _native.canon(str(puzzle), str(rules))
    answer = json.loads(quick) if quick else run("canon", [puzzle], options)[0]
    return decode(CanonResult, answer, rules)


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
    options = without(locals(), "count")
    if not str(count).isdecimal():
        raise InputError(f"expected a number of grids, not {count!r}")
    answers = run("grids", [], options | {"random": count}, wanted=count)
    return [trusted(Grid, answer["grid"], rules) for answer in answers]

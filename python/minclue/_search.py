"""The searches for puzzles with few clues."""

from __future__ import annotations

import math
from collections.abc import Iterable, Set
from dataclasses import dataclass
from typing import Any

from . import _native
from ._boards import BoardLike, FileName, Grid, Pattern, Puzzle, Rules, marking
from ._calls import Answer, Engine, Progress, Simd, call, line, many, optional_path
from ._results import R, Result, decode, decoder
from ._sets import SetsLike, UnavoidableSet, given_sets


@dataclass(slots=True, repr=False)
class CheckResult(Result):
    """The puzzles of a grid. They are all of them only if `complete` is true.

    `complete` is false after a timeout, at the limit, and for an estimate. `restrictions` says how
    masks, `minimal` or `part` narrowed the search.
    """

    grid: Grid
    rules: Rules
    clues: int
    puzzles: list[Puzzle]
    pseudo_puzzles: list[Puzzle] | None
    complete: bool
    restrictions: list[str] | None
    engine: str
    simd: str
    seconds: float
    stats: dict[str, float] | None
    estimated_seconds: float | None
    estimated_cpu_seconds: float | None
    lower_bound: bool | None
    samples: int | None
    threads: int | None


def check(
    grid: BoardLike,
    clues: int = 16,
    *,
    require: BoardLike | Set[int] | None = None,
    forbid: BoardLike | Set[int] | None = None,
    minimal: bool = False,
    limit: int | None = None,
    part: str | tuple[int, int] | None = None,
    pseudo: bool = False,
    estimate: bool = False,
    sets: SetsLike | None = None,
    engine: Engine | None = None,
    simd: Simd | None = None,
    stats: bool = False,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> CheckResult:
    """Finds every proper puzzle with exactly `clues` clues in a grid.

    A proper puzzle stands for its solution. `require` and `forbid` are masks, or sets of cell
    numbers. `minimal` keeps only puzzles that need every clue, and `limit` ends the search at that
    many. `part=(i, m)` searches part i of m, from 1. `pseudo` adds the puzzles of one clue fewer
    with two solutions. `estimate` predicts the time instead of searching. `sets` adds unavoidable
    sets, as for `sets`.

    >>> result = minclue.check("1234341221434321", clues=4)
    >>> result.complete, len(result.puzzles)
    (True, 12)
    >>> minclue.check("1234341221434321", clues=4, require={0, 1}).puzzles
    []
    """
    options = locals() | {"part": _part(part), "sets": given_sets(sets, grid)}
    options.update(require=_mask(require, grid), forbid=_mask(forbid, grid))
    return call(_native.check, grid, options, decoder(CheckResult, rules))


def _part(part: str | tuple[int, int] | None) -> str | None:
    return "/".join(map(str, part)) if isinstance(part, tuple | list) else part


def _mask(mask: BoardLike | Set[int] | None, board: BoardLike) -> Pattern | None:
    if isinstance(mask, Set | UnavoidableSet):
        return marking(math.isqrt(len(line(board))), list(mask))
    return None if mask is None else Pattern(mask)


@dataclass(slots=True, repr=False)
class NearMiss(Result):
    """Clues in a grid whose other solutions all differ widely from it, by its bands as written."""

    puzzle: Puzzle
    grid: Grid


@dataclass(slots=True, repr=False)
class ScanResult(Result):
    """The puzzles, in minlex form, of the `grids` grids around a grid; all only if `complete`.

    `near_misses`, if they were asked for, has the least of the `near_miss_count`, up to the limit.
    """

    grid: Grid
    clues: int
    grids: int
    puzzles: list[Puzzle]
    complete: bool
    simd: str
    seconds: float
    near_misses: list[NearMiss] | None = None
    near_miss_count: int | None = None
    restrictions: list[str] | None = None
    estimated_seconds: float | None = None
    estimated_cpu_seconds: float | None = None
    lower_bound: bool | None = None
    samples: int | None = None
    threads: int | None = None


def scan(
    grid: BoardLike,
    clues: int = 16,
    *,
    fillings: int | None = None,
    limit: int | None = None,
    near_misses: bool = False,
    part: str | tuple[int, int] | None = None,
    estimate: bool = False,
    memory: str | None = None,
    simd: Simd | None = None,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> ScanResult:
    """Finds every puzzle with exactly `clues` clues in the two frames of a classic 9x9 grid.

    `fillings` keeps only that many fillings of each band and stack: its own, and others drawn by
    `seed`. `near_misses` also lists those, of the frame by bands and the transposed one by stacks.
    `part` and `estimate` are as for `check`. `memory`, such as "500M", is the most for the search.

    >>> puzzle = "...8.1..........435............7.8........1...2..3....6......75..34........2..6.."
    >>> minclue.canon(puzzle).canonical in minclue.scan(puzzle, clues=17, fillings=1).puzzles
    True
    """
    options = locals() | {"part": _part(part)}
    return call(_native.scan, grid, options, lambda answer, _: with_near_misses(ScanResult, answer))


def with_near_misses(kind: type[R], answer: Answer, **ready: Any) -> R:
    """A result of the search of frames."""
    listed = answer.get("near_misses")
    listed = None if listed is None else [decode(NearMiss, entry, "classic") for entry in listed]
    return decode(kind, answer, "classic", near_misses=listed, **ready)


@dataclass(slots=True, repr=False)
class FewestResult(Result):
    """The fewest clues that a grid needs.

    No puzzle has fewer than `lower` clues, and `puzzle` has `upper`. `clues` is None unless the two
    have met. `error` says why a certificate that was asked for is missing.
    """

    grid: Grid
    rules: Rules
    clues: int | None
    lower: int
    upper: int
    puzzle: Puzzle
    complete: bool
    certificate: str | None
    seconds: float
    error: str | None


def fewest(
    grid: BoardLike,
    *,
    out: FileName | None = None,
    engine: Engine | None = None,
    simd: Simd | None = None,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> FewestResult:
    """Finds the fewest clues that a grid needs, and a puzzle that has them.

    A proper puzzle stands for its solution, and is the one to beat. `out` is a folder in which to
    keep a certificate that one clue fewer is impossible.

    >>> minclue.fewest("1234341221434321").clues
    4
    """
    options = locals() | {"out": optional_path(out)}
    return call(_native.fewest, grid, options, decoder(FewestResult, rules))


@dataclass(slots=True, repr=False)
class NeighboursResult(Result):
    """The puzzles, in minlex form, near a puzzle; all of them only if `complete`."""

    puzzle: Puzzle
    rules: Rules
    remove: int
    add: int
    puzzles: list[Puzzle]
    complete: bool
    seconds: float


def neighbours(
    puzzle: BoardLike,
    remove: int,
    add: int,
    *,
    known: FileName | Iterable[BoardLike] | None = None,
    minimal: bool = False,
    limit: int | None = None,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> NeighboursResult:
    """Finds the proper puzzles reached by removing `remove` clues and adding `add`.

    Puzzles equivalent to the input, or to one in `known`, a file or a collection, are left out.

    >>> found = minclue.neighbours("1.....2..3.....4", remove=1, add=1).puzzles
    >>> minclue.neighbours("1.....2..3.....4", 1, 1, known=found[1:]).puzzles == found[:1]
    True
    """
    options = locals() | {"known": None if known is None else many(known, "known")}
    return call(_native.neighbours, puzzle, options, decoder(NeighboursResult, rules))

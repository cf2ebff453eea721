"""Unavoidable sets."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from . import _native
from ._boards import BoardLike, FileName, Grid, Pattern, Puzzle, Rules, marking
from ._calls import Answer, Progress, call, line, optional_path
from ._errors import InputError
from ._results import Result, decode

SetsLike: TypeAlias = FileName | Iterable[Iterable[int]]
#: The board given, its solution and the rules: what a set is drawn on.
_Scene: TypeAlias = tuple[str, str, Rules]


class UnavoidableSet(tuple[int, ...]):
    """The cells of an unavoidable set, numbered from 0, as a tuple that draws itself."""

    _scene: _Scene
    _place: tuple[int, int] | None

    @property
    def pattern(self) -> Pattern:
        """The cells as a mask."""
        return marking(Puzzle(self._scene[1]).size, self)

    def _repr_svg_(self) -> str:
        return _native.draw_set(self._scene, str(self.pattern), self._place)


@dataclass(slots=True, repr=False)
class SetsResult(Result):
    """A grid's minimal unavoidable sets, which are all there are up to `max_size` cells.

    `counts` gives their number by size. `disjoint` are `mcn` of them that share no cell, which is
    the most possible if `complete` is true. They are what the result draws.
    """

    grid: Grid
    rules: Rules
    max_size: int
    sets: list[UnavoidableSet]
    counts: dict[int, int]
    mcn: int
    disjoint: list[UnavoidableSet]
    degree_two: list[UnavoidableSet]
    complete: bool

    def _repr_svg_(self) -> str | None:
        if not self.disjoint:
            return None
        is_most = self.complete and max(self.counts) <= self.max_size
        patterns = [str(cells.pattern) for cells in self.disjoint]
        scene = self.disjoint[0]._scene
        return _native.draw_disjoint(scene, patterns, self.max_size if is_most else None)


def sets(
    grid: BoardLike,
    max_size: int | None = None,
    *,
    random: int | None = None,
    sets: SetsLike | None = None,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> SetsResult:
    """Lists a grid's minimal unavoidable sets of up to `max_size` cells, by default 12.

    `random` adds that many larger ones. `sets`, a file or collections of cell numbers, adds a
    minimal set from within each of them; one that holds none is an error.

    >>> result = minclue.sets("1234341221434321", max_size=4)
    >>> result.counts, result.mcn, result.sets[0]
    ({4: 8}, 4, (0, 1, 8, 9))
    """
    return call(_native.sets, grid, locals() | {"sets": given_sets(sets, grid)}, _result)


def _result(answer: Answer, board: str) -> SetsResult:
    scene = (board, answer["grid"], answer["rules"])

    def drawable(cells: list[int], place: tuple[int, int] | None = None) -> UnavoidableSet:
        found = UnavoidableSet(cells)
        found._scene, found._place = scene, place
        return found

    total = len(answer["sets"])
    return decode(
        SetsResult,
        answer,
        answer["rules"],
        sets=[drawable(cells, (number, total)) for number, cells in enumerate(answer["sets"], 1)],
        disjoint=[drawable(cells) for cells in answer["disjoint"]],
        degree_two=[drawable(cells) for cells in answer["degree_two"]],
    )


def given_sets(sets: SetsLike | None, board: BoardLike) -> str | list[str] | None:
    """The name of a file of `sets`, or each as a pattern."""
    if sets is None or isinstance(sets, str | os.PathLike):
        return optional_path(sets)
    size, patterns = math.isqrt(len(line(board))), []
    for cells in sets if isinstance(sets, Iterable) else [sets]:
        if not isinstance(cells, Iterable):
            raise InputError(f"a set must hold cell numbers, but is {cells!r}")
        patterns.append(str(marking(size, list(cells))))
    return patterns

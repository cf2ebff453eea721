"""`solve`, which is called in loops and so spares every step that it can."""

from __future__ import annotations

from dataclasses import dataclass

from . import _native
from ._boards import BoardLike, Grid, Puzzle, Rules, trusted
from ._calls import Progress, call
from ._results import Result, decoder


@dataclass(slots=True, repr=False)
class SolveResult(Result):
    """The solutions of a puzzle.

    `solutions` is their number as far as they were counted, and `complete` says whether that is
    all. `solution` is the first one found, and `all` lists them if that was asked for.
    """

    puzzle: Puzzle
    solutions: int
    solution: Grid | None
    complete: bool
    all: list[Grid] | None

    @property
    def proper(self) -> bool | None:
        """Whether there is exactly one solution; None if the count ended too early to tell."""
        return self.solutions == 1 if self.complete or self.solutions > 1 else None


def solve(
    puzzle: BoardLike,
    *,
    count: bool = False,
    all: bool = False,
    limit: int | None = None,
    solver: str | None = None,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> SolveResult:
    """Solves a puzzle, and tells none, one and many solutions apart.

    `count` counts the solutions and `all` lists them, up to `limit`. `solver` names a SAT solver.

    >>> minclue.solve("1.....2..3.....4").solution
    Grid('1243342143122134')
    >>> minclue.solve("1234............", count=True).solutions
    12
    """
    if type(puzzle) is str and puzzle.isascii():
        puzzle = trusted(Puzzle, _native.parse(puzzle.encode(), False), "classic")
    elif not isinstance(puzzle, Puzzle | _native.Boards):
        puzzle = Puzzle(puzzle)
    is_plain = (
        (timeout is None or (isinstance(timeout, int | float) and 0.01 <= timeout < 1e9))
        and (threads is None or threads == 1)
        and seed is None
        and progress is None
        and solver is None
    )
    if is_plain and isinstance(puzzle, Puzzle):
        try:
            answer = _native.solve_at_once(puzzle._line, rules, count, all, limit)
        except (TypeError, ValueError, OverflowError):  # The full call says what is wrong.
            answer = None
        if answer is not None:
            solutions, first, complete, lines = answer
            return SolveResult(
                puzzle,
                solutions,
                None if first is None else trusted(Grid, first, rules),
                complete,
                None if lines is None else [trusted(Grid, line, rules) for line in lines],
            )
    return call(_native.solve, puzzle, locals(), decoder(SolveResult, rules))

"""Solution paths, in the words of a player."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from . import _native
from ._boards import BoardLike, Puzzle, Rules
from ._calls import Answer, Progress, call, listed
from ._pictures import show
from ._results import Result, decode


@dataclass(repr=False)
class Step(Result):
    """One step of a solution path. `str` gives its sentence, and it draws itself.

    A single places its digit in its cell. `removed` holds the candidates that go, as pairs of cell
    and digit.
    """

    strategy: str
    cells: list[int]
    digits: list[int]
    text: str
    house: str | None
    crossing: str | None
    base: list[str] | None
    cover: list[str] | None
    pivot: int | None
    removed: list[list[int]] | None
    #: The puzzle, the strategies allowed, and the step's number.
    _scene: tuple[Puzzle, str | None, int] = field(compare=False)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Step {self._scene[2]}: {self.text}>"

    def _repr_svg_(self) -> str:
        puzzle, strategies, number = self._scene
        return show(puzzle, step=number, strategies=strategies, rules=puzzle._rules, threads=1).svg


def path_of(puzzle: Puzzle, strategies: str | None, steps: list[Answer]) -> list[Step]:
    """The steps that `strategies` take on `puzzle`, from their JSON."""
    for step in steps:
        if "removed" in step:
            step["removed"] = list(map(list, step["removed"]))
    return [
        decode(Step, step, puzzle._rules, _scene=(puzzle, strategies, number))
        for number, step in enumerate(steps, 1)
    ]


@dataclass(slots=True, repr=False)
class ExplainResult(Result):
    """A solution path, with the strategies `used` and the board `reached`.

    If it is stuck, `candidates` lists each cell's. `contradiction` says why there is no solution.
    """

    puzzle: Puzzle
    solved: bool
    used: list[str]
    reached: Puzzle
    contradiction: str | None
    candidates: list[list[int]] | None
    steps: list[Step] | None


def explain(
    puzzle: BoardLike,
    strategies: str | Iterable[str] | None = None,
    *,
    brief: bool = False,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> ExplainResult:
    """Solves a puzzle step by step with `strategies`, by default "ns,hs,lc".

    `brief` leaves out the steps and the candidates.

    >>> result = minclue.explain("1.....2..3.....4", strategies=["ns"])
    >>> result.solved, len(result.steps)
    (True, 12)
    >>> print(result.steps[0])
    naked single: r1c4 = 3, the cell's only candidate
    """
    options = locals() | {"strategies": listed(strategies)}

    def result(answer: Answer, _: str) -> ExplainResult:
        made = decode(ExplainResult, answer, rules)
        if "steps" in answer:
            made.steps = path_of(made.puzzle, options["strategies"], answer["steps"])
        return made

    return call(_native.explain, puzzle, options, result)

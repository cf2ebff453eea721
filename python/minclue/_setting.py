"""For setters: ratings, and digits for a pattern."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, overload

from . import _native
from ._boards import BoardLike, FileName, Pattern, Puzzle, Rules
from ._calls import Answer, Progress, call, listed, optional_path
from ._errors import InputError
from ._results import Result, decode, decoder
from ._steps import Step, path_of

Method: TypeAlias = Literal["auto", "sat", "search"]
Symmetry: TypeAlias = Literal[
    "none", "rotate180", "rotate90", "mirror", "flip", "diagonal", "antidiagonal", "full"
]


@dataclass(slots=True, repr=False)
class RateResult(Result):
    """A puzzle's rating and `hardest` step. Both are None if it has none, and `status` says why."""

    puzzle: Puzzle
    status: Literal["rated", "beyond", "unsolvable", "ambiguous"]
    rating: float | None
    hardest: str | None
    minimal: bool | None


def rate(
    puzzle: BoardLike,
    *,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> RateResult:
    """Rates a classic 9x9 puzzle on the scale of Sudoku Explainer, and says whether it is minimal.

    >>> puzzle = "...8.1..........435............7.8........1...2..3....6......75..34........2..6.."
    >>> result = minclue.rate(puzzle)
    >>> result.rating, result.minimal
    (2.6, True)
    """
    return call(_native.rate, puzzle, locals(), decoder(RateResult, rules))


@dataclass(slots=True, repr=False)
class GenerateResult(Result):
    """The puzzles on a pattern. `status` is "found", "impossible" or "timeout".

    `complete` is false after a timeout, and `reason` says why no further puzzles exist. `ratings`
    and `steps` have an entry for each puzzle. `cnf` and `lrat` name the files of a proof.
    """

    pattern: Pattern
    status: Literal["found", "impossible", "timeout"]
    complete: bool
    puzzles: list[Puzzle]
    ratings: list[float] | None
    reason: str | None
    refuted_by: str | None
    cnf: str | None
    lrat: str | None
    steps: list[list[Step]] | None
    seconds: float


@overload
def generate(
    *,
    random: int,
    rules: Rules = "classic",
    method: Method | None = None,
    symmetry: Symmetry | None = None,
    **options: Any,
) -> list[GenerateResult]: ...
@overload
def generate(
    pattern: BoardLike | None = None,
    strategies: str | Iterable[str] | None = None,
    *,
    random: None = None,
    rules: Rules = "classic",
    method: Method | None = None,
    symmetry: Symmetry | None = None,
    **options: Any,
) -> GenerateResult: ...
def generate(  # type: ignore[misc]
    pattern: BoardLike | None = None,
    strategies: str | Iterable[str] | None = None,
    *,
    count: int | None = None,
    require: str | Iterable[str] | None = None,
    keep: BoardLike | None = None,
    rating: float | str | tuple[float, float] | None = None,
    minimal: bool = False,
    method: Method | None = None,
    solver: str | None = None,
    explain: bool = False,
    out: FileName | None = None,
    clues: int | None = None,
    symmetry: Symmetry | None = None,
    size: int | None = None,
    random: int | None = None,
    redraw: bool = False,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> GenerateResult | list[GenerateResult]:
    """Finds digits for a pattern that `strategies` can solve, or proves that there are none.

    `count` asks for several puzzles, `require` for strategies that are really needed, `rating` for
    a rating or a pair of bounds, and `minimal` for no spare clue. `keep` is a puzzle whose digits
    stay. `explain` adds the steps, and `out` is a folder for the proof that there is no puzzle.

    In place of a pattern, `clues` draws one, with a `symmetry` and `size`. `random` draws that
    many and gives a list of results; `redraw` replaces those that get no puzzle.

    >>> result = minclue.generate("*.....*..*.....*", strategies=["ns"], count=2, seed=1)
    >>> result.status, len(result.puzzles)
    ('found', 2)
    >>> minclue.generate("**..**..........").reason
    'row 3 and row 4 have no clue and can be exchanged'
    >>> minclue.generate(clues=26, symmetry="mirror", seed=1).puzzles[0].clues
    26
    """
    options = dict(locals())
    if (pattern is None) == (clues is None):
        raise InputError("give either a pattern, or the number of clues of a random one")
    if clues is None and (redraw or (symmetry, size, random) != (None, None, None)):
        raise InputError(
            "symmetry, size, random and redraw are for random patterns, and need clues"
        )
    options.update(strategies=listed(strategies), require=listed(require), out=optional_path(out))
    options.update(keep=None if keep is None else Puzzle(keep))
    if isinstance(rating, tuple | list):
        options.update(rating="-".join(map(str, rating)))
    options.update(pattern=None if pattern is None else Pattern(pattern))
    answers = _native.generate(options)
    results = [_generated(answers[at], options["strategies"], rules) for at in range(len(answers))]
    return results[0] if random is None else results


def _generated(answer: Answer, strategies: str | None, rules: Rules) -> GenerateResult:
    result = decode(GenerateResult, answer, rules, complete=answer["status"] != "timeout")
    if "steps" in answer:
        # Whichever strategies a rating allowed, those that a path uses take that same path.
        result.steps = [
            path_of(puzzle, strategies or listed({step["strategy"] for step in steps}), steps)
            for puzzle, steps in zip(result.puzzles, answer["steps"], strict=True)
        ]
    return result

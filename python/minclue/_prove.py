"""Certificates."""

from __future__ import annotations

import os
from dataclasses import dataclass

from . import _native
from ._boards import BoardLike, FileName, Grid, Puzzle, Rules
from ._calls import Answer, Progress, Proof, call, optional_path, path
from ._errors import InputError
from ._results import Result, board, decode


@dataclass(slots=True, repr=False)
class CertifyResult(Result):
    """The puzzles of a grid as a proof gives them, and whether the search agrees.

    Without a verdict, as after a timeout, `complete` is false, `puzzles` and `agree` are None, and
    `error` says why. A `disagreement` lists the puzzles "missed" by the search and its "spurious"
    ones, and `evidence` names the folder that was kept.
    """

    grid: Grid
    rules: Rules
    clues: int
    complete: bool
    puzzles: list[Puzzle] | None
    minimal_puzzles: list[Puzzle] | None
    agree: bool | None
    cases: int | None
    certificate: str | None
    proof_checked: bool
    proof: str
    solver: str | None
    seconds: float
    disagreement: dict[str, list[Puzzle]] | None
    evidence: str | None
    error: str | None


def certify(
    grid: BoardLike,
    clues: int = 16,
    *,
    proof: Proof | None = None,
    out: FileName | None = None,
    solver: str | None = None,
    limit: int | None = None,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> CertifyResult:
    """Proves which puzzles of at most `clues` clues a grid has, and compares with `check`.

    `proof` is "sat" (the default) or "sets", which is small and quick. With `out`, the certificate
    is kept in a new folder there. A grid with more than `limit` puzzles is refused.

    >>> result = minclue.certify("1234341221434321", clues=3)
    >>> result.puzzles, result.proof_checked, result.agree
    ([], True, True)
    """
    return call(_native.certify, grid, locals() | {"out": optional_path(out)}, _certified)


def _certified(answer: Answer, _: str) -> CertifyResult:
    rules = answer["rules"]
    result = decode(CertifyResult, answer, rules)
    if result.disagreement:
        faults = answer["disagreement"].items()
        result.disagreement = {key: [board(line, rules) for line in lines] for key, lines in faults}
    return result


@dataclass(slots=True, repr=False)
class VerifyResult(Result):
    """The verdict on a certificate. The result is true only if it is `valid`.

    `complete` is false after a timeout. `puzzles` is None unless it is valid, and `error` says why.
    """

    certificate: str
    valid: bool
    complete: bool
    grid: Grid | None
    rules: Rules | None
    clues: int | None
    puzzles: list[Puzzle] | None
    error: str | None

    def __bool__(self) -> bool:
        return self.valid


def verify(
    certificate: FileName,
    *,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> VerifyResult:
    """Checks a certificate, with no search and no SAT solver. An invalid one raises nothing.

    `certificate` is its folder, or a folder that holds only that one.

    >>> made = minclue.certify("1234341221434321", clues=4, proof="sets", out="proofs")
    >>> result = minclue.verify(made.certificate)
    >>> result.valid, len(result.puzzles)
    (True, 12)
    """
    folders = certificates(certificate)
    if len(folders) > 1:
        raise InputError(
            f"{os.fsdecode(certificate)}: holds {len(folders)} certificates; "
            "verify each one that minclue.certificates lists"
        )
    answer = _native.verify(folders[0], locals())[0]
    try:
        # An invalid certificate may call anything its grid.
        grid = Grid(answer["grid"])
    except InputError:
        grid = None
    return decode(VerifyResult, answer, answer["rules"], grid=grid)


def certificates(folder: FileName) -> list[str]:
    """The certificates in a folder that `certify` or `fewest` was given as `out`, sorted.

    >>> for clues in 2, 3:
    ...     _ = minclue.certify("1234341221434321", clues, out="both")
    >>> [minclue.verify(each).clues for each in minclue.certificates("both")]
    [2, 3]
    """
    return _native.certificates(path(folder))

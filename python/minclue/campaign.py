"""Searches of many grids or frames that are planned once and resumed at will.

Each function is the step of `minclue campaign` with the same name, on the campaign's folder. What
the command would warn of, such as a damaged result, is a `UserWarning`.

>>> _ = minclue.campaign.init("small", catalogue=True, size=4, clues=4)
>>> minclue.campaign.run("small").complete, minclue.campaign.status("small").grids_done
(True, 2)
>>> [len(result.puzzles) for result in minclue.campaign.results("small")]
[12, 128]
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from . import _native
from ._boards import FileName, Grid, Puzzle, Rules
from ._calls import Progress, Proof, Results, Simd, optional_path, path
from ._errors import InputError
from ._results import R, Result, decode
from ._search import NearMiss, with_near_misses


def _one(kind: type[R], answers: _native.Answers) -> R:
    answer = answers[0]
    return decode(kind, answer, answer.get("rules", "classic"))


@dataclass(slots=True, repr=False)
class InitResult(Result):
    """The size of a plan."""

    grids_total: int
    frames_total: int | None
    units_total: int
    unit_size: int
    clues: int


def init(
    folder: FileName,
    *,
    grids: FileName | None = None,
    band: int | tuple[int, int] | None = None,
    catalogue: bool = False,
    frames: bool = False,
    sample: int | None = None,
    size: int | None = None,
    clues: int = 16,
    unit_size: int | None = None,
    limit: int | None = None,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> InitResult:
    """Plans the search of a file of `grids`, of the `catalogue` or a `band` of it, or of `frames`.

    `band` is a number or a pair. `sample` draws that many classes of frames.
    """
    if (grids is not None or frames) + (band is not None) + catalogue != 1:
        raise InputError("give one of grids, band, catalogue and frames, or grids with frames")
    if sample is not None and not frames:
        raise InputError("sample needs frames")
    options = locals() | {"grids": optional_path(grids)}
    return _one(InitResult, _native.campaign_init(path(folder), options))


@dataclass(slots=True, repr=False)
class RunResult(Result):
    """What one run did. It is `complete` if none of its units is left."""

    units_finished: int
    grids_searched: int
    frames_searched: int | None
    puzzles_found: int
    near_misses_found: int | None
    complete: bool


def run(
    folder: FileName,
    *,
    unit: int | str | None = None,
    checkpoint: float | None = None,
    simd: Simd | None = None,
    memory: str | None = None,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> RunResult:
    """Searches the missing units, or a `unit` such as "0-9,15". `timeout` is for each item."""
    return _one(RunResult, _native.campaign_run(path(folder), locals()))


@dataclass(slots=True, repr=False)
class StatusResult(Result):
    """Progress, finds, gaps and time left. What only frames or near misses give may be None."""

    complete: bool
    format: int
    rules: Rules
    clues: int
    grids_total: int
    grids_done: int
    grids_checkpointed: int
    grids_with_puzzles: int
    grids_at_limit: int
    units_total: int
    units_done: int
    gaps: str
    damaged: list[dict[str, Any]]
    core_seconds: float
    core_seconds_left: float | None
    nodes: int
    candidates: int
    puzzles: list[Puzzle]
    evidence: bool
    near_misses: int | None
    sample: bool | None
    chosen: bool | None
    whole_proof: bool | None
    classes: int | None
    frames_total: int | None
    frames_done: int | None
    frames_checkpointed: int | None
    frames: int | None
    equivalent_grids: int | None
    projected_core_seconds: float | None
    frames_with_near_misses: int | None
    frames_miscounted: int | None
    share_covers: bool | None
    plausible: bool | None


def status(
    folder: FileName,
    *,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> StatusResult:
    """Checks every result, and tells how far the campaign has come."""
    return _one(StatusResult, _native.campaign_status(path(folder), locals()))


@dataclass(slots=True, repr=False)
class Finished(Result):
    """What the search of one grid or frame found. `class_` is the JSON key `class`."""

    position: int
    class_: int | None
    grid: Grid
    clues: int
    puzzles: list[Puzzle]
    complete: bool
    near_misses: list[NearMiss] | None
    near_miss_count: int | None
    seconds: float | None


def results(
    folder: FileName,
    *,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Results[Finished]:
    """The verdict on every finished grid or frame, in the order of the plan."""
    answers = _native.campaign_results(path(folder), locals())

    def finished(index: int) -> Finished:
        answer = answers[index]
        return with_near_misses(Finished, answer, class_=answer.get("class"))

    return Results(len(answers), finished)


@dataclass(slots=True, repr=False)
class VerifyResult(Result):
    """The check of the evidence. The result is true only if it is `valid`."""

    valid: bool
    complete: bool
    whole_proof: bool
    frames_total: int
    frames_done: int
    near_misses: int
    near_misses_stored: int
    known_due: int
    known_found: int
    faults: list[str]
    fault_count: int

    def __bool__(self) -> bool:
        return self.valid


def verify(
    folder: FileName,
    *,
    known: FileName | None = None,
    sample: int | None = None,
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> VerifyResult:
    """Checks the cover and the near misses. `known` is a file of puzzles with one clue more."""
    options = locals() | {"known": optional_path(known)}
    return _one(VerifyResult, _native.campaign_verify(path(folder), options))


@dataclass(slots=True, repr=False)
class AuditedGrid(Result):
    """The audit of one grid. `agree` is None if the work did not come to an end."""

    position: int
    grid: Grid
    clues: int
    puzzles: list[Puzzle] | None
    agree: bool | None
    proof_checked: bool
    certificate: str | None
    seconds: float
    evidence: str | None
    error: str | None
    missed: list[str] | None
    unproved: list[str] | None
    frame_agrees: bool | None
    frame_difference: dict[str, Any] | None


def audit(
    folder: FileName,
    *,
    sample: int | None = None,
    simd: Simd | None = None,
    proof: Proof | None = None,
    out: FileName | None = None,
    solver: str | None = None,
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> list[AuditedGrid]:
    """Proves `sample` finished grids again, searches their frames again, and compares."""
    answers = _native.campaign_audit(path(folder), locals() | {"out": optional_path(out)})
    return [decode(AuditedGrid, answers[index], "classic") for index in range(len(answers))]


@dataclass(slots=True, repr=False)
class MergeResult(Result):
    """The units taken in, and those that were not."""

    units_added: int
    units_agreeing: int
    units_held: int
    conflicts: list[dict[str, Any]]
    damaged: list[dict[str, Any]]
    complete: bool


def merge(
    folder: FileName,
    *others: FileName,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> MergeResult:
    """Copies in the finished units of `others` with the same plan."""
    options = locals() | {"others": list(map(path, others))}
    return _one(MergeResult, _native.campaign_merge(path(folder), options))


@dataclass(slots=True, repr=False)
class CompareResult(Result):
    """How two campaigns compare. `agree` is None if nothing is finished in both."""

    agree: bool | None
    frames_compared: int
    grids_compared: int | None
    near_misses: int | None
    differing: int
    differences: list[dict[str, Any]]


def compare(
    folder: FileName,
    other: FileName,
    *,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> CompareResult:
    """Compares the puzzles and near misses of what both have finished."""
    options = locals() | {"other": path(other)}
    return _one(CompareResult, _native.campaign_compare(path(folder), options))


@dataclass(slots=True, repr=False)
class ReportResult(StatusResult):
    """The status, with who ran the campaign, its audits, and how to check it."""

    name: str
    plan_crc32: str
    runners: list[dict[str, Any]]
    audits: list[dict[str, Any]]
    damaged_audits: list[dict[str, Any]]
    commands: list[str]


def report(
    folder: FileName,
    *,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> ReportResult:
    """The facts of the page that is published beside the folder."""
    return _one(ReportResult, _native.campaign_report(path(folder), locals()))

"""The pictures of `minclue show`."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from . import _native
from ._boards import BoardLike, FileName, Pattern, Puzzle, Rules
from ._calls import Progress, listed
from ._errors import InputError


@dataclass(frozen=True, slots=True, repr=False)
class Picture:
    """An SVG document that draws itself in a notebook, and the captions of its boards."""

    svg: str
    captions: tuple[str, ...]

    def save(self, file: FileName) -> None:
        """Writes the SVG to a file."""
        with open(file, "w", encoding="utf-8") as stream:
            stream.write(self.svg)

    def __repr__(self) -> str:
        more = f" and {len(self.captions) - 1} more" if len(self.captions) > 1 else ""
        return f"<Picture of {self.captions[0]!r}{more}>"

    def _repr_svg_(self) -> str:
        return self.svg


def show(
    *boards: BoardLike,
    solution: bool = False,
    ratings: bool = False,
    sets: bool = False,
    disjoint: bool = False,
    max_size: int | None = None,
    step: int | None = None,
    steps: bool = False,
    strategies: str | Iterable[str] | None = None,
    pattern: bool = False,
    title: str | None = None,
    rules: Rules = "classic",
    timeout: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> Picture:
    """Draws boards side by side, under a `title`.

    It can draw each one's `solution`, its unavoidable `sets` of up to `max_size` cells, a largest
    `disjoint` family of those, one `step` or all `steps` with `strategies`, or its `pattern`.
    `ratings` adds each puzzle's rating to its caption.

    >>> minclue.show("1.....2..3.....4", "1234341221434321")
    <Picture of '4 clues' and 1 more>
    """
    options = dict(locals())
    if not boards:
        raise InputError("there is no board to show")
    options["strategies"] = listed(strategies)
    if all(isinstance(board, Pattern) for board in boards):
        options["pattern"] = pattern = True
    inputs = [Pattern(board) if pattern else Puzzle(board) for board in boards]
    svg, captions = _native.show(list(map(str, inputs)), options)
    return Picture(svg, tuple(captions))

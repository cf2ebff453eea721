"""Puzzles, grids and patterns, and the values that are taken for them."""

from __future__ import annotations

import functools
import json
import math
import os
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Protocol, TypeAlias, TypeVar

from . import _native
from ._errors import InputError

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

Rules: TypeAlias = Literal["classic", "x", "dg"]
FileName: TypeAlias = str | os.PathLike[str]
B = TypeVar("B", bound="Board")

_SYMBOLS = bytes.maketrans(bytes(range(10)), b"0123456789")


class _Array(Protocol):
    def __array__(self) -> Any: ...


#: A board, text in any spelling, a list of cells or of rows, or an array.
BoardLike: TypeAlias = str | bytes | Sequence[Any] | _Array


@functools.total_ordering
class Board:
    """What puzzles and patterns share. The rules are kept only for the picture."""

    __slots__ = ("_line", "_rules")
    _line: str
    _rules: Rules
    _IS_PATTERN: ClassVar[bool] = False

    def __new__(cls: type[B], board: BoardLike) -> B:
        if isinstance(board, Board):
            if board._IS_PATTERN and not cls._IS_PATTERN:
                raise InputError("expected a puzzle or a grid, but a pattern has no digits")
            text, rules = board._line.encode(), board._rules
        else:
            text, rules = _text(board, cls._IS_PATTERN), "classic"
        return trusted(cls, _native.parse(text, cls._IS_PATTERN), rules)

    @property
    def size(self) -> int:
        """The number of rows: 4, 6 or 9."""
        return math.isqrt(len(self._line))

    @property
    def clues(self) -> int:
        """The number of cells that are filled or marked."""
        return len(self._line) - self._line.count(".")

    @property
    def cells(self) -> list[int]:
        """The cells that are filled or marked, numbered from 0, row by row."""
        return [cell for cell, symbol in enumerate(self._line) if symbol != "."]

    def tolist(self) -> list[list[int]]:
        """The rows, with 0 for an empty cell, and 1 for a mark."""
        values, size = list(self), self.size
        return [values[start : start + size] for start in range(0, len(values), size)]

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        import numpy

        if copy is False:
            raise ValueError("a board cannot become an array without a copy")
        array = numpy.array(self.tolist(), bool if self._IS_PATTERN else int)
        return array if dtype is None else array.astype(dtype)

    def __len__(self) -> int:
        return len(self._line)

    def __iter__(self) -> Iterator[int]:
        return map(int, self._line.replace(".", "0").replace("*", "1"))

    def __getitem__(self, cell: int | tuple[int, int]) -> int:
        return self.tolist()[cell[0]][cell[1]] if isinstance(cell, tuple) else list(self)[cell]

    def __str__(self) -> str:
        return self._line

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._line!r})"

    def __hash__(self) -> int:
        return hash(self._line)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Board):
            return NotImplemented
        return self._line == other._line and self._IS_PATTERN == other._IS_PATTERN

    def __lt__(self, other: Board) -> bool:
        if not isinstance(other, Board) or self._IS_PATTERN != other._IS_PATTERN:
            return NotImplemented
        return (len(self._line), self._line) < (len(other._line), other._line)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._line,), (None, {"_rules": self._rules})

    def _repr_svg_(self) -> str | None:
        from ._pictures import show

        try:
            return show(self, pattern=self._IS_PATTERN, rules=self._rules, threads=1).svg
        except InputError:  # Clues that clash have no picture.
            return None


class Puzzle(Board):
    """A board with digits in some of its cells. It need not have a solution.

    It is made from text in any spelling that the commands read, from a list of cells or of rows, or
    from an array; 0, None and NaN are empty cells. Puzzles hash, compare, sort and pickle.

    >>> puzzle = minclue.Puzzle([[1, 0, 0, 0], [0, 0, 2, 0], [0, 3, 0, 0], [0, 0, 0, 4]])
    >>> puzzle
    Puzzle('1.....2..3.....4')
    >>> puzzle == minclue.Puzzle("1000 0020 0300 0004")
    True
    >>> puzzle.size, puzzle.clues, puzzle[1, 2], puzzle[6]
    (4, 4, 2, 2)
    """

    __slots__ = ()


class Grid(Puzzle):
    """A complete and valid board. It equals the puzzle with the same digits.

    >>> minclue.Grid("1234 3412 2143 4321").tolist()[1]
    [3, 4, 1, 2]
    """

    __slots__ = ()

    def __new__(cls, board: BoardLike) -> Grid:
        grid = super().__new__(cls, board)
        _native.check_grid(grid._line)
        return grid


class Pattern(Board):
    """Marked cells without digits: a pattern of clues, or a mask.

    It is made as a puzzle is, and from booleans. A puzzle gives the pattern of its clues.

    >>> minclue.Pattern("1.....2..3.....4")
    Pattern('*.....*..*.....*')
    """

    __slots__ = ()
    _IS_PATTERN = True


def trusted(kind: type[B], line: str, rules: Rules) -> B:
    """The board whose one-line form is known to be `line`."""
    board = object.__new__(kind)
    board._line = line
    board._rules = rules
    return board


def marking(size: int, cells: Sequence[int]) -> Pattern:
    """The pattern of some cells on a board with `size` rows."""
    board = range(size * size)
    for cell in cells:
        if cell not in board:
            raise InputError(f"a {size}x{size} board has no cell {cell!r}")
    return trusted(Pattern, "".join("*" if cell in cells else "." for cell in board), "classic")


def _text(board: object, is_pattern: bool) -> bytes:
    """`board` as something that the commands' reader takes."""
    if isinstance(board, str):
        return board.encode("utf-8", "replace")
    if isinstance(board, bytes | bytearray):
        return bytes(board)
    items = _plain(board)
    if not isinstance(items, list):
        kind = type(board).__name__
        raise InputError(f"expected a board as text, nested lists or an array, not {kind}")
    items = [_plain(item) for item in items]
    if items and all(isinstance(item, str) for item in items):
        return json.dumps(items).encode()
    if any(isinstance(item, list) for item in items):
        lengths = [len(row) if isinstance(row, list) else 1 for row in items]
        if len(items) > 1 and set(lengths) != {len(items)}:
            cells = " or ".join(map(str, sorted(set(lengths))))
            raise InputError(f"expected a square, but found {len(items)} rows of {cells} cells")
        items = [cell for row in items for cell in row]
    if len(items) not in (16, 36, 81):
        raise InputError(f"found {len(items)} cells, expected 81, 36 or 16")
    if set(map(type, items)) == {int} and 0 <= min(items) <= max(items) <= 9:
        return bytes(items).translate(_SYMBOLS)
    return "".join(_symbol(_plain(cell), is_pattern) for cell in items).encode("utf-8", "replace")


def _plain(value: Any) -> Any:
    """A sequence or an array as a list, a number of NumPy's as Python's, and all else as it is."""
    if hasattr(value, "__array__") and not hasattr(value, "tolist"):
        value = value.__array__()
    if hasattr(value, "tolist"):
        _refuse_many(math.prod(getattr(value, "shape", ())))
        return value.tolist()
    if type(value) is list or (isinstance(value, Sequence) and not isinstance(value, str | bytes)):
        _refuse_many(len(value))
        return list(value)
    return value


def _refuse_many(count: int) -> None:
    if count > 81:
        raise InputError(f"expected one board of at most 81 cells, but found {count} values")


def _symbol(cell: object, is_pattern: bool) -> str:
    if isinstance(cell, str) and len(cell.strip()) <= 1:
        return cell.strip() or "."
    if cell is None or (isinstance(cell, float) and math.isnan(cell)):
        return "."
    if isinstance(cell, int | float) and cell in range(10):
        if is_pattern or not isinstance(cell, bool):
            return str(int(cell))
    raise InputError(f"a cell must be a digit, or 0 or None for an empty one, not {cell!r}")

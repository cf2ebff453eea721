"""Hands a function's arguments to the compiled library, for one board or for many."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Concatenate, Generic, Literal, ParamSpec, TypeAlias, TypeVar, cast, overload

from . import _native
from ._boards import BoardLike, FileName, Puzzle
from ._errors import InputError

Progress: TypeAlias = Callable[[float], object]
Engine: TypeAlias = Literal["auto", "bands", "cliques", "disjoint"]
Simd: TypeAlias = Literal["auto", "avx512", "avx2", "portable"]
Proof: TypeAlias = Literal["sat", "sets"]
Answer: TypeAlias = dict[str, Any]
P = ParamSpec("P")
R = TypeVar("R")


class Results(Sequence[R], Generic[R]):
    """The results of one call, in order. Each is made when it is asked for."""

    def __init__(self, count: int, make: Callable[[int], R]) -> None:
        self._indices, self._make = range(count), make

    def __len__(self) -> int:
        return len(self._indices)

    @overload
    def __getitem__(self, index: int) -> R: ...
    @overload
    def __getitem__(self, index: slice) -> list[R]: ...
    def __getitem__(self, index: int | slice) -> R | list[R]:
        if isinstance(index, slice):
            return list(map(self._make, self._indices[index]))
        return self._make(self._indices[index])

    def __repr__(self) -> str:
        return f"<{len(self)} results>"

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self[:],)


def each(
    function: Callable[Concatenate[BoardLike, P], R],
    boards: FileName | Iterable[BoardLike],
    /,
    *args: P.args,
    **options: P.kwargs,
) -> Results[R]:
    """Calls a `function` on many boards at once, on all cores, as the command does on a file.

    `boards` is a path or a collection, and the function is any that takes one puzzle or grid. A
    `timeout` is for each board. A bad board raises at once, and one that raises `TimedOut` does so
    when its result is asked for.

    >>> results = minclue.each(minclue.solve, ["1234............", "1.....2..3.....4"], count=True)
    >>> [result.solutions for result in results]
    [12, 1]
    """
    return cast(Results[R], function(cast(BoardLike, many(boards, "boards")), *args, **options))


def many(boards: FileName | Iterable[BoardLike], name: str) -> _native.Boards:
    """The puzzles of a file or a collection, which the argument with this `name` gives."""
    if isinstance(boards, str | os.PathLike):
        return _native.Boards.read(path(boards), {})
    if not isinstance(boards, Iterable) or isinstance(boards, Puzzle):
        raise InputError(f"{name} must be a path or some puzzles, not {type(boards).__name__}")
    return _native.Boards([it if type(it) is str and it.isascii() else line(it) for it in boards])


def line(board: BoardLike) -> str:
    """The one-line form of a board, or of the first of many."""
    if isinstance(board, _native.Boards):
        return board[0] if board else "." * 81
    return board._line if isinstance(board, Puzzle) else Puzzle(board)._line


def call(
    job: Callable[[str | _native.Boards, dict[str, Any]], _native.Answers],
    board: BoardLike,
    options: dict[str, Any],
    make: Callable[[Answer, str], R],
) -> R:
    """What `make` makes of a job's answer and its board. For `each`, that is many of them."""
    if isinstance(board, _native.Boards):
        answers = job(board, options)
        return cast(R, Results(len(answers), lambda index: make(answers[index], board[index])))
    one = line(board)
    return make(job(one, options)[0], one)


def listed(codes: str | Iterable[str] | None) -> str | None:
    """Strategies as one list with commas."""
    if isinstance(codes, Iterable) and not isinstance(codes, str):
        return ",".join(map(str, codes))
    return None if codes is None else str(codes)


def optional_path(name: FileName | None) -> str | None:
    return None if name is None else path(name)


def path(name: FileName) -> str:
    """A file's name, in a form that is not taken for standard input."""
    if not isinstance(name, str | bytes | os.PathLike):
        raise InputError(f"expected a path, not {type(name).__name__}")
    return os.path.join(os.getcwd(), os.fsdecode(name))

"""Streams the boards of a file."""

from __future__ import annotations

import os
import weakref
from collections.abc import Iterator
from itertools import repeat
from typing import IO, TypeAlias

from . import _native
from ._boards import B, FileName, Pattern, Puzzle, Rules, trusted
from ._errors import InputError, MissingFileError

Source: TypeAlias = FileName | IO[str] | IO[bytes]

_CHUNK = 1 << 16


def read(file: Source) -> Iterator[Puzzle]:
    r"""The puzzles or grids in a file, in any format that the commands read, one at a time.

    `file` is a path or an open file. Memory does not grow with its length. A bad item raises
    `InputError` with its line; `next` then goes on with the item after it.

    >>> import io
    >>> list(minclue.read(io.StringIO("id,puzzle\n7,1000002003000004\n")))
    [Puzzle('1.....2..3.....4')]
    """
    return _boards(Puzzle, file)


def read_patterns(file: Source) -> Iterator[Pattern]:
    r"""The patterns or masks in a file, as `read` gives puzzles.

    >>> import io
    >>> list(minclue.read_patterns(io.StringIO("x...\n..x.\n.x..\n...x\n")))
    [Pattern('*.....*..*.....*')]
    """
    return _boards(Pattern, file)


def _boards(kind: type[B], file: Source) -> Iterator[B]:
    if isinstance(file, str | os.PathLike):
        name, stream = os.fsdecode(file), _open(file)
        chunks = _chunks(stream, close=True)
        weakref.finalize(chunks, stream.close)
    elif hasattr(file, "read"):
        name, chunks = str(getattr(file, "name", "the stream")), _chunks(file, close=False)
    else:
        raise InputError(f"expected a path or an open file, not {type(file).__name__}")
    lines = _native.Reader(chunks, name.encode(errors="replace").decode(), kind._IS_PATTERN)
    # A generator would be ended by the first bad item.
    classic: Rules = "classic"
    return map(trusted, repeat(kind), lines, repeat(classic))


def _open(path: FileName) -> IO[bytes]:
    try:
        stream = open(path, "rb")
    except FileNotFoundError as error:
        raise MissingFileError(f"{os.fsdecode(path)}: {error.strerror}") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{os.fsdecode(path)}: {getattr(error, 'strerror', error)}") from error
    if os.path.isfile(path) and not stream.peek(1):
        stream.close()
        raise InputError(f"{os.fsdecode(path)}: the file is empty")
    return stream


def _chunks(stream: IO[str] | IO[bytes], close: bool) -> Iterator[bytes]:
    """What the stream has ready, so that a pipe's boards come as they are written."""
    take = getattr(stream, "read1", None) or getattr(stream, "readline", stream.read)
    while chunk := take(_CHUNK):
        yield chunk.encode(errors="replace") if isinstance(chunk, str) else bytes(chunk)
    if close:
        stream.close()

"""Runs a command in this process: keyword arguments become its flags, and failures exceptions."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeAlias

from . import _native
from ._boards import Board, FileName
from ._errors import Error, InputError, TimedOut

Progress: TypeAlias = Callable[[float], object]
Answer: TypeAlias = dict[str, Any]

_ANSWERED, _BAD_INPUT, _TIMED_OUT = 0, 2, 3


def run(
    command: str,
    inputs: Sequence[Board | str],
    options: Mapping[str, Any],
    switches: str = "",
    wanted: int | None = None,
) -> list[Answer]:
    """The JSON objects that `command` prints, of which there must be at least `wanted`, or one.

    `options` are the keyword arguments, and `switches` names those whose flags take no value.
    """
    options = dict(options)
    progress = options.pop("progress", None)
    arguments = [command, *_flags(options, switches.split()), "--", *map(_argument, inputs)]
    if progress is not None:
        progress(0.0)
    status, output, messages = _native.run(arguments, progress)
    answers = [json.loads(line) for line in output.splitlines()]
    if status == _BAD_INPUT or len(answers) < (1 if wanted is None else int(wanted)):
        kind = {_BAD_INPUT: InputError, _TIMED_OUT: TimedOut}.get(status, Error)
        raise kind("; ".join(map(_reworded, messages)) or "cut short")
    if progress is not None and status == _ANSWERED:
        progress(1.0)
    return answers


def without(arguments: Mapping[str, Any], name: str) -> dict[str, Any]:
    """A function's arguments, apart from the one that is its input."""
    return {key: value for key, value in arguments.items() if key != name}


def is_plain(timeout: object, threads: object, seed: object, progress: object) -> bool:
    """Whether these options leave nothing to do for a call that ends within milliseconds.

    Such a call is first tried without the threads of `run`, which take longer than the work.
    """
    return (
        (timeout is None or (isinstance(timeout, int | float) and 0.01 <= timeout < 1e9))
        and (threads is None or threads == 1)
        and seed is None
        and progress is None
    )


def listed(codes: str | Iterable[str] | None) -> str | None:
    """Strategies as their flags take them."""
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


@contextmanager
def scratch_file() -> Iterator[str]:
    """The name for a file that lasts as long as the block."""
    import tempfile  # Slow to import, and seldom needed.

    with tempfile.TemporaryDirectory(prefix="minclue-") as folder:
        yield os.path.join(folder, "file")


def _flags(options: Mapping[str, Any], switches: Sequence[str]) -> Iterator[str]:
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if name in switches:
            yield from [flag] if value else []
        elif value is not None:
            yield f"{flag}={_argument(value)}"


def _argument(value: object) -> str:
    # The line end keeps a board from being taken for a file that happens to have its name.
    return f"{value}\n" if isinstance(value, Board) else str(value)


def _reworded(message: str) -> str:
    """A message of the command line, with keywords for flags and without the place of a board."""

    def keyword(flag: re.Match[str]) -> str:
        return flag[1].replace("-", "_")

    message = message.replace("argument, line 1: ", "")
    return re.sub(r"(?<![^\s'(])--([a-z][a-z-]*)(?: <[^>]*>)?", keyword, message)

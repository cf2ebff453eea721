"""What all results share: they are made from an answer's JSON keys, and have a short `repr`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any, TypeVar

from ._boards import Grid, Pattern, Puzzle, Rules, trusted
from ._calls import Answer

R = TypeVar("R", bound="Result")

_BOARDS = {"grid", "puzzle", "solution", "reached", "input", "canonical"}
_LISTS_OF_BOARDS = {"puzzles", "minimal_puzzles", "pseudo_puzzles", "all"}
#: Longer values are left out of a `repr`, and only counted.
_LONGEST_SHOWN = 200


@dataclass(slots=True, repr=False)
class Result:
    """A command's answer. An attribute whose JSON key is absent or null is None."""

    def __repr__(self) -> str:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        is_complete = values.pop("complete", None)
        parts = [] if is_complete is None else [f"complete={is_complete}"]
        for name, value in values.items():
            if value is not None:
                parts.append(f"{name}={_brief(value, is_complete is False and name == 'puzzles')}")
        return f"{type(self).__name__}({', '.join(parts)})"


def decode(kind: type[R], answer: Answer, rules: Rules, **ready: Any) -> R:
    """The result that holds `answer`. `ready` replaces some of its values."""
    make: Callable[..., R] = kind
    values = {field.name: answer.get(field.name) for field in fields(kind)}
    return make(**{key: _value(key, value, rules) for key, value in values.items()} | ready)


def decoder(kind: type[R], rules: Rules) -> Callable[[Answer, str], R]:
    """What makes a result that needs nothing but its answer."""
    return lambda answer, _: decode(kind, answer, rules)


def _value(key: str, value: Any, rules: Rules) -> Any:
    if value is None:
        return None
    if key == "pattern":
        return trusted(Pattern, value, rules)
    if key in _LISTS_OF_BOARDS:
        return [board(line, rules) for line in value]
    return board(value, rules) if key in _BOARDS else value


def board(line: str, rules: Rules) -> Puzzle:
    """A board that a command has checked against `rules`."""
    return trusted(Puzzle if "." in line else Grid, line, rules)


def _brief(value: object, is_partial: bool) -> str:
    if isinstance(value, float):
        return f"{value:.4}"
    if isinstance(value, list):
        if is_partial:
            return f"<{len(value)} so far>"
        if len(value) > _LONGEST_SHOWN or len(repr(value)) > _LONGEST_SHOWN:
            return f"<list of {len(value)}>"
    return repr(value)

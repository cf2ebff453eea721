#!/usr/bin/env python3
"""Checks certificates of format 2, as docs/certificates.md describes them.

usage: verify.py CERTIFICATE...

Each is a folder or its certificate.json. The exit status is 0 only if all are valid.
This is a second opinion beside `minclue verify`. It reads no hints and needs only Python 3.10.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

BOXES = {16: (2, 2), 36: (2, 3), 81: (3, 3)}
LIMIT = 128_000_000

# A set of cells is an integer, with bit c for cell c.


class InvalidError(Exception):
    """The certificate does not prove its claim."""


def require(condition: bool, cause: str) -> None:
    if not condition:
        raise InvalidError(cause)


def groups(labels: list[int]) -> list[list[int]]:
    """The cells that have each label."""
    return [[c for c, x in enumerate(labels) if x == label] for label in sorted(set(labels))]


def bits(cells: list[int]) -> int:
    return sum(1 << cell for cell in cells)


def layout(count: int, rules: str) -> tuple[list[list[int]], list[int], list[int]]:
    """The houses, the bands and the stacks."""
    height, width = BOXES[count]
    side = height * width
    places = [divmod(cell, side) for cell in range(count)]
    houses = groups([r for r, _ in places]) + groups([c for _, c in places])
    houses += groups([r // height * side + c // width for r, c in places])
    if rules == "x":
        houses.append([i * side + i for i in range(side)])
        houses.append([i * side + side - 1 - i for i in range(side)])
    if rules == "dg":
        houses += groups([r % height * side + c % width for r, c in places])
    bands = groups([r // height for r, _ in places])
    stacks = groups([c // width for _, c in places])
    return houses, [bits(band) for band in bands], [bits(stack) for stack in stacks]


def solutions(board: dict[int, str], digits: str, houses: list[list[int]]) -> Iterator[str]:
    """Every way to fill the cells that `board` lacks."""
    free = {cell: set(digits) for cell in range(len(digits) ** 2) if cell not in board}
    if not free:
        yield "".join(board[cell] for cell in sorted(board))
        return
    lacking = [set(digits) - {board.get(cell) for cell in house} for house in houses]
    for house, lacks in zip(houses, lacking, strict=True):
        for cell in free.keys() & house:
            free[cell] &= lacks
    needs = [[(cell, digit) for digit in options] for cell, options in free.items()]
    for house, lacks in zip(houses, lacking, strict=True):
        needs += [[(cell, d) for cell in house if d in free.get(cell, ())] for d in lacks]
    for cell, digit in min(needs, key=len):
        yield from solutions(board | {cell: digit}, digits, houses)


def hitting(sets: list[int], most: int, chosen: int, dead: int) -> Iterator[tuple[int, int]]:
    """Ways to hit `sets` by adding at most `most` cells to `chosen`, each with its dead cells."""
    unhit = sorted((s & ~dead for s in sets if not s & chosen), key=int.bit_count)
    if not unhit:
        yield chosen, dead
        return
    taken = disjoint = 0
    for cells in unhit:
        if not cells & taken:
            taken, disjoint = taken | cells, disjoint + 1
            if disjoint > most:
                return
    rest = unhit[0]
    while rest:
        cell = rest & -rest
        yield from hitting(unhit, most - 1, chosen | cell, dead)
        rest, dead = rest ^ cell, dead | cell


def choices(sets: list[int], clues: int, chutes: list[int]) -> Iterator[int]:
    """A subset of each choice of at most `clues` cells that hits `sets`; it hits them too."""
    for chute in chutes:
        outside = [cells for cells in sets if not cells & chute]
        for chosen, dead in hitting(outside, clues * (len(chutes) - 1) // len(chutes), 0, 0):
            for whole, _ in hitting(sets, clues - chosen.bit_count(), chosen, dead):
                yield whole


def verify(certificate: object) -> str:
    """Returns what the certificate proves, or raises InvalidError."""
    match certificate:
        case {
            "format": 2,
            "rules": "classic" | "x" | "dg" as rules,
            "grid": str(grid),
            "clues": int(clues),
            "puzzles": list(puzzles),
            "witnesses": list(witnesses),
        } if len(grid) in BOXES and clues >= 0 and not isinstance(clues, bool):
            houses, bands, stacks = layout(len(grid), rules)
        case _:
            raise InvalidError("not a certificate of format 2")
    digits, cells = "123456789"[: len(houses[0])], range(len(grid))

    def is_grid(text: object) -> bool:
        if not isinstance(text, str) or len(text) != len(grid):
            return False
        return all({text[cell] for cell in house} == set(digits) for house in houses)

    require(is_grid(grid), "the grid is not valid")
    sets = []
    for index, witness in enumerate(witnesses):
        require(is_grid(witness) and witness != grid, f"witness {index} is not another valid grid")
        sets.append(bits([cell for cell in cells if witness[cell] != grid[cell]]))
    listed = []
    for index, puzzle in enumerate(puzzles):
        require(isinstance(puzzle, str) and len(puzzle) == len(grid), f"puzzle {index} is no board")
        given = {cell: puzzle[cell] for cell in cells if puzzle[cell] != "."}
        require(all(given[c] == grid[c] for c in given), f"puzzle {index} is not part of the grid")
        require(len(given) <= clues, f"puzzle {index} has too many clues")
        is_proper = all(solution == grid for solution in solutions(given, digits, houses))
        require(is_proper, f"puzzle {index} has a second solution")
        listed.append(bits(list(given)))
    chutes = max(bands, stacks, key=lambda kind: sum(not s & c for s in sets for c in kind))
    for chosen in choices(sets, clues, chutes):
        text = "".join(grid[cell] if chosen >> cell & 1 else "." for cell in cells)
        is_covered = any(not puzzle & ~chosen for puzzle in listed)
        require(is_covered, f"{text} hits every set and contains no listed puzzle")
    which = f"puzzle with at most {clues} clues in the {rules} grid {grid}"
    return f"every {which} contains one of the {len(listed)} listed" if listed else f"no {which}"


def main(arguments: list[str]) -> int:
    if not arguments or arguments[0].startswith("-"):
        print(__doc__, file=sys.stderr)
        return 2
    status = 0
    for argument in map(Path, arguments):
        path = argument / "certificate.json" if argument.is_dir() else argument
        try:
            require(path.is_file(), "no such regular file")
            require(path.stat().st_size <= LIMIT, f"larger than {LIMIT} bytes")
            print(f"{path}: valid: {verify(json.loads(path.read_bytes()))}")
        except (InvalidError, OSError, ValueError, RecursionError) as cause:
            print(f"{path}: INVALID: {cause}")
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

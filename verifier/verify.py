#!/usr/bin/env python3
"""Checks certificates of format 2, as docs/certificates.md describes them.

Usage: verify.py FOLDER...

Prints a verdict for each folder. Exits 0 if all are valid, 1 if any is not, 2 on misuse.

A set of cells is an integer with bit c for cell c. A family of sets is an integer with
bit i for the i-th smallest set.
"""

import json
import sys
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from pathlib import Path

# The rows and columns of a box, by the length of the grid.
BOXES = {16: (2, 2), 36: (2, 3), 81: (3, 3)}
# How many of the smallest unhit sets are compared to find one to branch on.
LOOKAHEAD = 10


class Invalid(Exception):
    """The certificate does not show its claim."""


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise Invalid(otherwise)


def members(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def partition(labels: list[int]) -> list[int]:
    """The sets of cells that have the same label."""
    return [sum(1 << c for c, own in enumerate(labels) if own == label) for label in set(labels)]


class Board:
    def __init__(self, length: int, rules: object) -> None:
        require(length in BOXES, "grid must have 16, 36 or 81 digits")
        require(rules in ("classic", "x", "dg"), "rules must be classic, x or dg")
        high, wide = BOXES[length]
        n = high * wide
        places = [divmod(cell, n) for cell in range(length)]
        houses = partition([r for r, _ in places]) + partition([c for _, c in places])
        houses += partition([r // high * n + c // wide for r, c in places])
        if rules == "x":
            houses.append(sum(1 << (i * n + i) for i in range(n)))
            houses.append(sum(1 << (i * n + n - 1 - i) for i in range(n)))
        if rules == "dg":
            houses += partition([r % high * n + c % wide for r, c in places])
        self.length = length
        self.digits = set("123456789"[:n])
        self.houses = [list(members(house)) for house in houses]
        self.peers = [
            {peer for house in self.houses if cell in house for peer in house} - {cell}
            for cell in range(length)
        ]
        self.bands = partition([r // high for r, _ in places])
        self.stacks = partition([c // wide for _, c in places])

    def is_valid(self, grid: str) -> bool:
        return len(grid) == self.length and all(
            {grid[cell] for cell in house} == self.digits for house in self.houses
        )

    def solutions(self, puzzle: str) -> Iterator[str]:
        """Every solution of a puzzle whose clues do not clash."""
        options = {
            cell: self.digits - {puzzle[peer] for peer in self.peers[cell]}
            for cell in range(self.length)
            if puzzle[cell] == "."
        }
        if not options:
            yield puzzle
            return
        # A solution puts some digit in each cell, and each digit somewhere in each house.
        ways = [[(cell, digit) for digit in digits] for cell, digits in options.items()]
        for house in self.houses:
            for digit in self.digits - {puzzle[cell] for cell in house}:
                ways.append([(cell, digit) for cell in house if digit in options.get(cell, ())])
        for cell, digit in min(ways, key=len):
            yield from self.solutions(puzzle[:cell] + digit + puzzle[cell + 1 :])


class Search:
    """Finds the choices of cells that hit every set."""

    def __init__(self, board: Board, sets: set[int]) -> None:
        self.board = board
        self.sets = sorted(sets, key=lambda cells: (cells.bit_count(), cells))
        self.all = (1 << len(self.sets)) - 1
        self.missed_by = [
            sum(1 << i for i, cells in enumerate(self.sets) if not cells >> cell & 1)
            for cell in range(board.length)
        ]
        self.outside = lru_cache(maxsize=1 << 16)(self.find_outside)

    def find_outside(self, cells: int) -> int:
        """The family of the sets that have none of these cells."""
        family = self.all
        for cell in members(cells):
            family &= self.missed_by[cell]
        return family

    def smallest(self, family: int) -> int:
        return self.sets[(family & -family).bit_length() - 1]

    def hopeless(self, unhit: int, live: int, left: int) -> bool:
        """True only if no `left` live cells hit the whole family, which is not empty."""
        if left <= 0:
            return True
        # Each of these pairwise disjoint sets needs a clue, which hits none of the rest.
        for _ in range(left - 1):
            unhit &= self.outside(self.smallest(unhit) & live)
            if not unhit:
                return False
        return all(unhit & self.missed_by[cell] for cell in members(self.smallest(unhit) & live))

    def hit(self, unhit: int, chosen: int, live: int, most: int) -> Iterator[tuple[int, int]]:
        """Extends `chosen` by live cells, to at most `most`, until the family is hit.

        Yields chosen and live cells. Any such extension contains the chosen cells of some
        answer, and has its other cells among the live ones of that answer.
        """
        if not unhit:
            yield chosen, live
        elif not self.hopeless(unhit, live, most - chosen.bit_count()):
            small = (self.sets[i] & live for i in islice(members(unhit), LOOKAHEAD))
            for cell in members(min(small, key=int.bit_count)):
                live &= ~(1 << cell)
                yield from self.hit(unhit & self.missed_by[cell], chosen | 1 << cell, live, most)

    def choices(self, clues: int) -> Iterator[int]:
        """Every choice of at most `clues` cells that hits all the sets contains one of these."""
        parts = max(
            self.board.bands,
            self.board.stacks,
            key=lambda kind: sum(self.outside(part).bit_count() for part in kind) / len(kind),
        )
        # The fullest part leaves at most this many clues to the cells outside it.
        most = clues * (len(parts) - 1) // len(parts)
        every_cell = (1 << self.board.length) - 1
        for part in parts:
            for start, live in self.hit(self.outside(part), 0, every_cell, most):
                for chosen, _ in self.hit(self.find_outside(start), start, live, clues):
                    yield chosen


def strings(certificate: dict[str, object], key: str) -> list[str]:
    value = certificate.get(key)
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise Invalid(f"{key} must be a list of strings")
    return value


def verify(certificate: object) -> str:
    """Returns the claim that the certificate shows, or raises Invalid."""
    if not isinstance(certificate, dict):
        raise Invalid("the file must hold a JSON object")
    version, rules, grid, clues = map(certificate.get, ("format", "rules", "grid", "clues"))
    require(type(version) is int and version == 2, "format must be 2")
    if not isinstance(grid, str):
        raise Invalid("grid must be a string")
    board = Board(len(grid), rules)
    if type(clues) is not int or clues < 0:
        raise Invalid("clues must be a whole number from 0")

    def agreeing(line: str) -> int:
        return sum(1 << cell for cell, digit in enumerate(grid) if line[cell] == digit)

    require(board.is_valid(grid), "grid is not valid")
    sets = set()
    for number, witness in enumerate(strings(certificate, "witnesses")):
        require(board.is_valid(witness), f"witness {number} is not a valid grid")
        require(witness != grid, f"witness {number} is the grid itself")
        sets.add(agreeing(grid) ^ agreeing(witness))

    puzzles = []
    for number, puzzle in enumerate(strings(certificate, "puzzles")):
        fits = len(puzzle) == len(grid) and all(p in (".", grid[c]) for c, p in enumerate(puzzle))
        require(fits, f"puzzle {number} does not agree with the grid")
        require(agreeing(puzzle).bit_count() <= clues, f"puzzle {number} has too many clues")
        proper = all(solution == grid for solution in board.solutions(puzzle))
        require(proper, f"puzzle {number} has a second solution")
        puzzles.append(agreeing(puzzle))

    for chosen in Search(board, sets).choices(min(clues, len(grid))):
        if all(puzzle & ~chosen for puzzle in puzzles):
            line = "".join(digit if chosen >> c & 1 else "." for c, digit in enumerate(grid))
            raise Invalid(f"{line} hits every set and contains no listed puzzle")

    subject = f"puzzle with at most {clues} clues in the {rules} grid {grid}"
    if puzzles:
        return f"every {subject} contains one of the {len(puzzles)} listed"
    return f"there is no {subject}"


def main(folders: list[str]) -> int:
    if not folders or folders[0] in ("-h", "--help"):
        print(__doc__, file=sys.stdout if folders else sys.stderr)
        return 0 if folders else 2
    status = 0
    for folder in folders:
        try:
            claim = verify(json.loads((Path(folder) / "certificate.json").read_bytes()))
            print(f"{folder}: valid: {claim}", flush=True)
        except (Invalid, OSError, ValueError, RecursionError) as error:
            print(f"{folder}: invalid: {error}", flush=True)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

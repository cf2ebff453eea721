"""Options given as Python values, and the errors that bad ones raise."""

import json
import os
import re
from pathlib import Path

import minclue
import numpy
import pytest
from common import EMPTY, FAMILIAR, FOUR, NEARLY, SIX, SMALL


def test_masks_and_parts():
    whole = minclue.check(FOUR, numpy.int64(5)).puzzles
    mask = numpy.zeros((4, 4), bool)
    mask[0, 1] = True
    kept = [puzzle for puzzle in whole if puzzle[0, 1] and not puzzle[15]]
    assert kept and minclue.check(FOUR, 5, require=mask, forbid={15}).puzzles == kept
    parts = [minclue.check(FOUR, 5, part=(part, 2)).puzzles for part in (1, 2)]
    assert sorted(parts[0] + parts[1]) == whole


def test_given_sets():
    larger = minclue.sets(FAMILIAR, 10).sets[-1]
    assert minclue.sets(FAMILIAR, 0, sets=[larger]).sets == [larger]
    assert minclue.check(FOUR, 4, forbid=minclue.sets(FOUR).sets[0]).puzzles == []
    with pytest.raises(minclue.InputError, match="^set 2: "):
        minclue.check(FAMILIAR, 10, sets=[larger, [0, 1, 2, 3]])


def test_known_puzzles():
    found = minclue.neighbours(SMALL, 1, 1).puzzles
    Path("-").write_text(f"{found[0]}\n")
    assert minclue.neighbours(SMALL, 1, 1, known="-").puzzles == found[1:]
    assert minclue.neighbours(SMALL, 1, 1, known=iter(found)).puzzles == []
    assert minclue.neighbours(SMALL, 1, 1, known=[]).puzzles == found


def test_near_misses():
    result = minclue.scan(NEARLY, fillings=1, near_misses=True)
    assert result.near_miss_count == len(result.near_misses)
    [own] = [entry for entry in result.near_misses if entry.grid == minclue.Grid(NEARLY)]
    assert isinstance(own, minclue.NearMiss) and own.puzzle.clues == 16
    assert minclue.scan(NEARLY, 10, fillings=1, near_misses=True).near_misses == []
    assert minclue.scan(NEARLY, 10, fillings=1).near_misses is None
    assert minclue.ScanResult(result.grid, 16, 1, [], True, "avx2", 0.0).near_misses is None


def test_drawn_patterns():
    results = minclue.generate(clues=28, random=2, redraw=True, rating=(1.5, 2.6), seed=1)
    ratings = [minclue.rate(result.puzzles[0]).rating for result in results]
    assert len(ratings) == 2 and all(1.5 <= rating <= 2.6 for rating in ratings)


def test_a_board_is_never_a_file():
    Path(FOUR).write_text(SIX)
    assert minclue.fewest(FOUR).grid == minclue.Grid(FOUR)


def test_certificates():
    made = minclue.fewest(FOUR, out=Path("-proofs"))
    assert minclue.verify("-proofs").clues == 3 and minclue.verify(made.certificate)
    index = Path(made.certificate, "certificate.json")
    for change in {"clues": 4}, {"grid": "none"}:
        index.write_text(json.dumps(json.loads(index.read_text()) | change))
        result = minclue.verify(index)
        assert not result and result.complete and result.puzzles is None and result.error
    minclue.certify(FOUR, 2, out="-proofs")
    with pytest.raises(minclue.InputError, match="holds 2 certificates"):
        minclue.verify("-proofs")


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: minclue.check(EMPTY), "the puzzle has more than one solution"),
        (lambda: minclue.check(FOUR, 99), "invalid value '99' for 'clues'"),
        (lambda: minclue.check(FOUR, False), "invalid value 'False' for 'clues'"),
        (lambda: minclue.check(FOUR, 4, engine="fast"), "invalid value 'fast' for 'engine'"),
        (lambda: minclue.check(FOUR, 4, require={16}), "a 4x4 board has no cell 16"),
        (lambda: minclue.check(FOUR, 4, require=SIX), "the grid is 4x4, but the mask of require"),
        (lambda: minclue.check(FOUR, 4, pseudo=True, minimal=True), "the argument 'minimal'"),
        (lambda: minclue.sets(FOUR, -1), "invalid value '-1' for 'max_size'"),
        (lambda: minclue.sets(FOUR, sets=[1, 2]), "a set must hold cell numbers"),
        (lambda: minclue.solve(SMALL, limit=0), "invalid value '0' for 'limit'"),
        (lambda: minclue.solve(SMALL, limit=-1), "invalid value '-1' for 'limit'"),
        (lambda: minclue.solve(SMALL, rules="y"), "invalid value 'y' for 'rules'"),
        (lambda: minclue.solve(SMALL, timeout=-1), "invalid value '-1' for 'timeout'"),
        (lambda: minclue.solve(SMALL, threads=0), "invalid value '0' for 'threads'"),
        (lambda: minclue.canon("11" + "." * 14), "the digit 1 is repeated in row 1"),
        (lambda: minclue.canon(SMALL, rules="y"), "invalid value 'y' for 'rules'"),
        (lambda: minclue.explain(SMALL, ["zz"]), "invalid value 'zz' for 'strategies'"),
        (lambda: minclue.generate(), "give either a pattern"),
        (lambda: minclue.random_grids(-1), "expected a number of grids"),
        (lambda: minclue.verify("missing"), os.sep),
        (lambda: minclue.fewest(FOUR, out=3), "expected a path, not int"),
        (lambda: minclue.show(), "there is no board"),
    ],
)
def test_errors_name_the_cause(call, cause, capfd):
    with pytest.raises(minclue.InputError, match="^" + re.escape(cause)) as raised:
        call()
    assert isinstance(raised.value, ValueError)
    assert capfd.readouterr() == ("", "")

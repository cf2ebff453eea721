"""Calls on many boards, and the steps of a campaign."""

import pickle
import shutil
import sys
from pathlib import Path

import minclue
import pytest
from common import EMPTY, FOUR, ROOT, SEVENTEEN, SIX, SMALL, run

BOARDS = [SMALL, minclue.Puzzle(SEVENTEEN), minclue.Grid(SIX).tolist(), "1234\n3412\n2143\n4321"]


@pytest.mark.parametrize("name", ["solve", "canon", "explain"])
def test_each_gives_the_single_results_in_order(name):
    function = getattr(minclue, name)
    results = minclue.each(function, BOARDS * 300)
    expected = [function(board) for board in BOARDS] * 300
    assert list(results) == expected
    assert (results[-1], results[1:3]) == (expected[-1], expected[1:3])
    assert pickle.loads(pickle.dumps(results)) == expected


def test_each_takes_a_file_and_the_options_of_its_function():
    Path("grids.csv").write_text(f"id,grid\n1,{FOUR}\n2,{SMALL}\n")
    results = minclue.each(minclue.check, "grids.csv", 5, require={0})
    expected = [minclue.check(board, 5, require={0}).puzzles for board in (FOUR, SMALL)]
    assert [result.puzzles for result in results] == expected and all(expected)
    assert minclue.each(minclue.sets, [FOUR, SIX])[1] == minclue.sets(SIX)
    assert len(minclue.each(minclue.solve, [])) == 0


def test_a_bad_board_is_named():
    with pytest.raises(minclue.InputError, match="^board 2: found 3 cells"):
        minclue.each(minclue.solve, [SMALL, "123"])
    with pytest.raises(minclue.InputError, match="^board 3: the digit 1 is repeated"):
        minclue.each(minclue.canon, [SMALL, SMALL, "11" + "." * 14])


def test_a_timeout_is_for_each_board():
    results = minclue.each(minclue.solve, [EMPTY, SMALL], count=True, timeout=0.2)
    assert [result.complete for result in results] == [False, True]


def test_a_campaign_from_plan_to_report():
    steps = minclue.campaign
    assert steps.init("a", catalogue=True, size=4, clues=4, unit_size=1).units_total == 2
    shutil.copytree("a", "b")
    assert steps.run("a", unit=0).units_finished == steps.run("b", unit=1).units_finished == 1
    with pytest.warns(UserWarning, match="unfinished: these are 1 of 2"):
        assert len(steps.results("a")) == 1
    assert steps.merge("a", "b").units_added == 1
    assert steps.compare("a", "b").agree and steps.status("a").complete
    assert [grid.agree for grid in steps.audit("a", proof="sets")] == [True, True]
    assert steps.report("a").audits[0]["agree"] == 2
    with pytest.raises(minclue.InputError):
        steps.status("nowhere")


def test_evidence_is_verified():
    result = minclue.campaign.verify(ROOT / "campaign/tests/fixtures/format-3")
    assert result and result.near_misses > 0


def test_mypy_knows_the_choices():
    calls = 'solve("")', 'check("")', 'generate("")', 'each(minclue.rate, "")'
    for rules, errors in ("x", 0), ("diag", len(calls)):
        lines = [f'minclue.{call[:-1]}, rules="{rules}")' for call in calls]
        done = run(sys.executable, "-m", "mypy", "-c", "\n".join(["import minclue", *lines]))
        assert done.stdout.count(": error:") == errors, done.stdout + done.stderr

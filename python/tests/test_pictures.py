"""What draws itself is drawn as by `show`."""

import pickle
import re
from pathlib import Path

import minclue
import pytest
from common import FAMILIAR, SEVENTEEN, SMALL, answers


def shown(*arguments):
    answers("show", "--svg=shown.svg", *map(str, arguments))
    return Path("shown.svg").read_text()


def test_boards():
    assert minclue.Puzzle(SEVENTEEN)._repr_svg_() == shown(SEVENTEEN)
    assert minclue.Pattern(SMALL)._repr_svg_() == shown("--pattern", SMALL)
    assert minclue.Puzzle("11" + "." * 14)._repr_svg_() is None
    [grid] = pickle.loads(pickle.dumps(minclue.random_grids(1, size=6, rules="x")))
    assert grid._repr_svg_() == shown("--rules=x", grid) != shown(grid)


@pytest.mark.parametrize("board", [FAMILIAR, SEVENTEEN])
def test_sets(board):
    def unnumbered(svg):
        return re.sub(r"set \d+ of", "set of", svg)

    found, together = minclue.sets(board, 6).sets, unnumbered(shown("--sets", board))
    assert found
    for cells in found:
        drawing = cells._repr_svg_().split('<g transform="translate(36 36)">')[1]
        assert unnumbered(drawing).removesuffix("</svg>\n") in together


def test_disjoint_sets():
    """`show` may pick another family of as many sets."""
    result = minclue.sets(FAMILIAR)
    assert result._repr_svg_().splitlines()[-4:] == shown("--disjoint", FAMILIAR).splitlines()[-4:]
    corners = re.findall(r'<rect x="(\d+)" y="(\d+)" width="40"', result._repr_svg_())
    marked = [int(y) // 40 * 9 + int(x) // 40 for x, y in corners]
    assert sorted(marked) == sorted(sum(result.disjoint, ()))
    assert "at least" in minclue.sets(FAMILIAR, 6, random=1)._repr_svg_()


def test_steps():
    steps = minclue.explain(SEVENTEEN, "hs,lc").steps
    assert steps[5]._repr_svg_() == shown("--step=6", "--strategies=hs,lc", SEVENTEEN)
    made = minclue.generate(clues=26, rating=(3.0, 3.4), explain=True, seed=1, method="search")
    hardest = max(made.steps[0], key=lambda step: len(step.cells))
    number = made.steps[0].index(hardest) + 1
    strategies = {step.strategy for step in made.steps[0]}
    picture = minclue.show(made.puzzles[0], step=number, strategies=strategies)
    assert picture.captions == (f"{number}. {hardest}",) and picture.svg == hardest._repr_svg_()


def test_show():
    minclue.show(SMALL, SEVENTEEN, solution=True, title="-<a>").save("saved.svg")
    assert Path("saved.svg").read_text() == shown("--solution", "--title=-<a>", SMALL, SEVENTEEN)
    with pytest.raises(minclue.TimedOut):
        minclue.show(FAMILIAR, sets=True, max_size=30, timeout=0.05)

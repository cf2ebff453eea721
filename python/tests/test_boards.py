"""Boards as values, and the reading of files."""

import copy
import gzip
import io
import itertools
import multiprocessing
import os
import pickle
import sys
from pathlib import Path

import minclue
import numpy
import pytest
from common import FAMILIAR, FOUR, ROOT, SEVENTEEN, SMALL, answers, run
from minclue import Grid, InputError, Pattern, Puzzle

CELLS = [int(cell) for cell in SEVENTEEN.replace(".", "0")]
ARRAY = numpy.array(CELLS).reshape(9, 9)
ROWS = [SEVENTEEN[start : start + 9] for start in range(0, 81, 9)]


@pytest.mark.parametrize(
    "board",
    [
        SEVENTEEN.replace(".", "0") + "\r\n",
        SEVENTEEN.replace(".", "·"),
        SEVENTEEN.encode(),
        "A title\n" + "\n".join(ROWS),
        str(ARRAY),
        ROWS,
        [list(row) for row in ROWS],
        CELLS,
        tuple(cell or None for cell in CELLS),
        ARRAY,
        ARRAY.ravel(),
        ARRAY.tolist(),
        list(ARRAY),
        [list(row) for row in ARRAY],
        numpy.asfortranarray(ARRAY, numpy.uint8),
        numpy.where(ARRAY, ARRAY, numpy.nan),
        numpy.ma.masked_equal(ARRAY, 0),
        Puzzle(SEVENTEEN),
    ],
    ids=lambda board: type(board).__name__,
)
def test_spellings(board):
    assert str(Puzzle(board)) == SEVENTEEN
    assert Pattern(board) == Pattern(ARRAY > 0)


@pytest.mark.parametrize(
    "board",
    [
        "",
        "puzzles.txt",
        SEVENTEEN[:-1],
        f"{SEVENTEEN}\n{SEVENTEEN}",
        "\ud800",
        None,
        17,
        {1: 2},
        [],
        [10] + CELLS[1:],
        [-1] + CELLS[1:],
        [1.5] + CELLS[1:],
        [object()] + CELLS[1:],
        [CELLS[:8], CELLS[8:18], *ARRAY[2:]],
        [5] + [0] * 15,
        ARRAY[:8],
        ARRAY > 0,
        ARRAY.reshape(3, 3, 3, 3),
        numpy.stack([ARRAY, ARRAY]),
        numpy.broadcast_to(0, (10**5, 10**5)),
        range(10**12),
        Pattern(SMALL),
    ],
    ids=lambda board: type(board).__name__,
)
def test_what_is_no_puzzle(board):
    with pytest.raises(InputError):
        minclue.solve(board)


@pytest.mark.parametrize("board", [SMALL, "1" * 16])
def test_what_is_no_grid(board):
    with pytest.raises(InputError):
        Grid(board)


def test_arrays():
    assert (numpy.asarray(Puzzle(SEVENTEEN)) == ARRAY).all()
    assert numpy.asarray(Puzzle(SMALL), dtype=numpy.uint8).dtype == numpy.uint8
    assert list(ARRAY[numpy.asarray(Pattern(SEVENTEEN))]) == list(filter(None, CELLS))
    assert numpy.array(minclue.random_grids(3)).shape == (3, 9, 9)


def test_numpy_is_optional():
    program = f"import minclue, sys; minclue.solve({ARRAY.tolist()}); print('numpy' in sys.modules)"
    assert run(sys.executable, "-c", program).stdout == "False\n"


def test_boards_are_values():
    boards = [Puzzle(SMALL), Grid(FOUR), Puzzle(SEVENTEEN), Pattern(SMALL)]
    for board in boards:
        for twin in pickle.loads(pickle.dumps(board)), copy.copy(board), eval(f"minclue.{board!r}"):
            assert type(twin) is type(board) and twin == board and hash(twin) == hash(board)
    assert len({*boards, Puzzle(FOUR), Puzzle("." * 16), Pattern("." * 16)}) == 6
    assert sorted(boards[2::-1]) == boards[:3] and boards[1] >= boards[0]
    with pytest.raises(AttributeError):
        boards[0].size = 9


def test_results_and_errors_pickle():
    for result in minclue.sets(FOUR), minclue.explain(SMALL), minclue.check(FOUR, 4):
        assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(InputError) as raised:
        minclue.read("missing")
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)


@pytest.mark.filterwarnings("ignore:.*multi-threaded")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_multiprocessing(method):
    grids = minclue.random_grids(4, size=6, seed=1)
    expected = [minclue.fewest(grid).clues for grid in grids]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert [
            result.clues for result in pool.map_async(minclue.fewest, grids).get(60)
        ] == expected


def test_reading_goes_on_after_a_bad_item():
    Path("list.gz").write_bytes(gzip.compress(f"{SMALL}\n{FAMILIAR[1:]}\n{FAMILIAR}\n".encode()))
    boards = minclue.read(Path("list.gz"))
    assert next(boards) == Puzzle(SMALL)
    with pytest.raises(InputError, match="^list.gz, line 2: "):
        next(boards)
    assert list(boards) == [Grid(FAMILIAR)]


def test_reading_streams():
    reader, writer = os.pipe()
    with open(reader, "rb") as source, open(writer, "wb", buffering=0) as sink:
        sink.write(f"{SEVENTEEN}\n".encode() * 3)
        assert list(itertools.islice(minclue.read(source), 2)) == [Puzzle(SEVENTEEN)] * 2


def test_a_failing_stream_is_no_end_of_file():
    class Failing(io.StringIO):
        def readline(self, size):
            return super().readline(size) or 1 / 0

    with pytest.raises(ZeroDivisionError):
        list(minclue.read(Failing(f"{SEVENTEEN}\n")))


@pytest.mark.parametrize("file", ["missing", "empty", ".", 7])
def test_what_cannot_be_read(file):
    Path("empty").touch()
    with pytest.raises(InputError) as raised:
        minclue.read(file)
    assert isinstance(raised.value, FileNotFoundError) == (file == "missing")


@pytest.mark.parametrize(
    "file", sorted(ROOT.glob("../shared/data/formats/*")), ids=lambda f: f.name
)
def test_files_are_read_as_by_the_command(file):
    assert list(map(str, minclue.read(file))) == [line["puzzle"] for line in answers("solve", file)]

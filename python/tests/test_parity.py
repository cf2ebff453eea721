"""The functions take the commands' flags, and give their answers."""

import dataclasses
import inspect
import keyword
import re

import minclue
import pytest
from common import FAMILIAR, FOUR, MINCLUE, NEARLY, ROOT, SEVENTEEN, SIX, SMALL, answers, run

#: Flags for streams and for text output, which a function on one board has no use for.
NOT_TAKEN = {
    None: "json quiet keep_going help",
    "sets": "summary mcn",
    "certify": "sample size",
    "verify": "rules seed",
    "canon": "unique automorphisms check",
    "show": "svg sheet paper color",
}
FUNCTIONS = (
    "check scan solve sets fewest neighbours certify verify explain rate generate canon show"
)

CALLS = [
    ("check", FOUR, dict(clues=4, stats=False)),
    ("check", SIX, dict(clues=8, require="**" + "." * 34, part="1/2", engine="cliques")),
    ("check", FOUR, dict(clues=5, forbid="." * 15 + "*", minimal=True)),
    ("check", FOUR, dict(clues=5, pseudo=True, simd="portable")),
    ("check", FOUR, dict(clues=5, limit=3, threads=1)),
    ("scan", SEVENTEEN, dict(clues=12, fillings=2, seed=1)),
    ("scan", SEVENTEEN, dict(clues=17, fillings=1, part="1/2", memory="400M", threads=2)),
    ("scan", NEARLY, dict(fillings=1, near_misses=True)),
    ("solve", SEVENTEEN, {}),
    ("solve", "12.....3.......4", {}),
    ("solve", "1234............", {}),
    ("solve", "1234............", dict(all=True, limit=5)),
    ("solve", "1234............", dict(count=True, rules="x")),
    ("solve", "1234............", dict(all=True, solver="varisat")),
    ("solve", "." * 36, dict(count=True, limit=1_000_000)),
    ("sets", FAMILIAR, dict(max_size=8, random=2, seed=5)),
    ("fewest", SIX, dict(seed=1, threads=1)),
    ("neighbours", SMALL, dict(remove=1, add=1, minimal=True)),
    ("certify", FOUR, dict(clues=4)),
    ("certify", FOUR, dict(clues=4, proof="sets")),
    ("verify", str(ROOT / "verifier/tests/fixtures/format-2"), {}),
    ("explain", SEVENTEEN, {}),
    ("explain", SEVENTEEN, dict(strategies="ns")),
    ("explain", SEVENTEEN, dict(brief=True, threads=2)),
    ("explain", "12.....3.......4", {}),
    ("rate", SEVENTEEN, {}),
    ("rate", "." + SEVENTEEN[1:].replace("8", "."), dict(threads=2)),
    ("generate", "*.....*..*.....*", dict(count=3, seed=2, explain=True, method="sat")),
    ("generate", "*.....*..*.....*", dict(keep="1.....2..3......", seed=2, method="sat")),
    ("generate", "**..**..........", {}),
    ("generate", None, dict(clues=28, rating="1.5-2.6", seed=3, method="search", threads=1)),
    ("canon", SEVENTEEN, {}),
    ("canon", FOUR, dict(threads=2)),
]


def keywords(*command):
    flags = re.findall(
        r"^ {2,6}(?:-\w, )?--([a-z-]+)", run(MINCLUE, *command, "-h").stdout, re.MULTILINE
    )
    return {flag.replace("-", "_") for flag in flags} - set(NOT_TAKEN[None].split()) | {"progress"}


@pytest.mark.parametrize("name", FUNCTIONS.split())
def test_every_flag_is_a_keyword(name):
    expected = keywords(name) - set(NOT_TAKEN.get(name, "").split())
    assert set(list(inspect.signature(getattr(minclue, name)).parameters)[1:]) == expected


@pytest.mark.parametrize(
    "step", "init run status results verify audit merge compare report".split()
)
def test_every_flag_of_a_campaign_is_a_keyword(step):
    parameters = inspect.signature(getattr(minclue.campaign, step)).parameters
    assert keywords("campaign", step) - {"rules", "seed"} <= set(parameters)


def assert_holds(value, expected):
    if dataclasses.is_dataclass(value):
        for key in expected:
            if "seconds" not in key:
                assert_holds(getattr(value, key + "_" * keyword.iskeyword(key)), expected[key])
    elif isinstance(expected, dict):
        assert {str(key): item for key, item in value.items()} == expected
    elif isinstance(expected, list):
        assert type(value) is not tuple
        for item, expected_item in zip(value, expected, strict=True):
            assert_holds(item, expected_item)
    else:
        is_board = isinstance(value, minclue.Puzzle | minclue.Pattern)
        assert (str(value) if is_board else value) == expected
        assert is_board == bool(re.fullmatch(r"[.*\d]{16}|[.*\d]{36,}", str(expected)))


@pytest.mark.parametrize("name, item, options", CALLS)
def test_results_hold_the_json(name, item, options):
    flags = [
        f"--{key.replace('_', '-')}" + ("" if value is True else f"={value}")
        for key, value in options.items()
        if value is not False
    ]
    [expected] = answers(name, *flags, *filter(None, [item]))
    assert_holds(getattr(minclue, name)(item, **options), expected)


@pytest.mark.parametrize("format", [1, 2, 3])
@pytest.mark.filterwarnings("ignore:unfinished")
def test_campaigns_hold_the_json(format):
    folder = str(ROOT / f"campaign/tests/fixtures/format-{format}")
    for step in "status", "report":
        assert_holds(getattr(minclue.campaign, step)(folder), *answers("campaign", step, folder))
    expected = answers("campaign", "results", folder)
    assert expected
    assert_holds(minclue.campaign.results(folder), expected)


def test_an_estimate_is_no_answer():
    result = minclue.check(FOUR, clues=4, estimate=True)
    assert not result.complete and result.estimated_seconds >= 0 and result.samples is not None


def test_random_grids():
    expected = [line["grid"] for line in answers("grids", "--random=3", "--seed=7", "--size=6")]
    assert list(map(str, minclue.random_grids(3, size=6, seed=7))) == expected
    assert minclue.random_grids(0) == []


def test_version():
    assert run(MINCLUE, "--version").stdout.split() == ["minclue", minclue.__version__]

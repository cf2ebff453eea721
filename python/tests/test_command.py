"""The wheel's command behaves as the one that Cargo builds."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from common import EMPTY, FOUR, MINCLUE, SCRIPT, SMALL, run

STARTS = pytest.mark.parametrize("start", [[SCRIPT], [sys.executable, "-m", "minclue"]])
PIPES = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


@STARTS
@pytest.mark.parametrize(
    "arguments, status",
    [
        (["check", "--clues=4", FOUR], 0),
        (["solve", "--help"], 0),
        (["solve"], 0),
        (["verify", "."], 1),
        ([], 2),
        (["solve", "--nonsense"], 2),
        (["solve", os.fsdecode(b"\xff.txt")], 2),
        (["grids", "--random=1", "--timeout=0"], 3),
    ],
)
def test_output_and_status(start, arguments, status):
    ours, theirs = (run(*command, *arguments, input=SMALL) for command in (start, [MINCLUE]))
    assert (ours.returncode, ours.stdout, ours.stderr) == (status, theirs.stdout, theirs.stderr)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_signals(number):
    with subprocess.Popen([SCRIPT, "solve", "--count"], **PIPES) as child:
        try:
            print(SMALL, EMPTY, sep="\n", file=child.stdin, flush=True)
            assert child.stdout.readline() == f"# {SMALL}: 1 solution\n"
            child.send_signal(number)
            assert child.wait(20) == 130
            assert child.stderr.read().startswith("minclue: interrupted; the items after")
        finally:
            child.kill()


def test_a_closed_pipe():
    with subprocess.Popen([SCRIPT, "grids", "--random=1000000000"], **PIPES) as child:
        child.stdout.readline()
        child.stdout.close()
        assert (child.wait(20), child.stderr.read()) == (0, "")


def test_closed_standard_streams():
    done = run("sh", "-c", '"$@" <&- >&- 2>&-', "sh", SCRIPT, "show", "--json", "--svg=a", SMALL)
    assert done.returncode == 0 and Path("a").read_text().startswith("<svg")
    assert run("sh", "-c", '"$@" <&-', "sh", SCRIPT, "solve").returncode == 0


@STARTS
def test_slurm_scripts_start_the_command(start):
    Path("grids").write_text(FOUR)
    assert run(*start, "campaign", "init", "c", "--grids=grids", "--clues=4").returncode == 0
    script = json.loads(run(*start, "campaign", "slurm", "c", "--json").stdout)["script"]
    assert os.path.realpath(SCRIPT) in Path(script).read_text()

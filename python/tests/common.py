"""Boards that the tests share, and the two builds of the command."""

import json
import os
import subprocess
import sysconfig
from pathlib import Path

ROOT = Path(__file__).parents[2]
#: The wheel's command, and the one to compare with: Cargo's, where MINCLUE names it.
SCRIPT = os.path.join(sysconfig.get_path("scripts"), "minclue")
MINCLUE = os.path.abspath(os.environ.get("MINCLUE", SCRIPT))

FOUR = "1234341221434321"
SMALL = "1.....2..3.....4"
SIX = "412536653142326415145623261354534261"
FAMILIAR = "639241785284765193517983624123857946796432851458619237342178569861594372975326418"
#: A grid with a near miss of 16 clues.
NEARLY = "157296483249358176368147529496713852723589614815624397574862931682931745931475268"
SEVENTEEN = "...8.1..........435............7.8........1...2..3....6......75..34........2..6.."
EMPTY = "." * 81


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, timeout=120, **options)


def answers(*arguments):
    done = run(MINCLUE, "--json", *arguments)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]

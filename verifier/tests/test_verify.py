"""verify.py and `minclue verify` give the same verdicts. MINCLUE names the binary."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

MINCLUE = os.environ["MINCLUE"]
SCRIPT = Path(__file__).parents[1] / "verify.py"
SIX = json.loads((Path(__file__).parent / "fixtures/format-2/certificate.json").read_text())
NINE = "386527419124693875957148326813279564742356198695481732531964287479812653268735941"


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, check=False)


def certify(*arguments):
    with tempfile.TemporaryDirectory() as out:
        made = run(MINCLUE, "certify", "--proof", "sets", "--out", out, *arguments)
        assert made.returncode == 0, made
        return json.loads(next(Path(out).glob("*/certificate.json")).read_text())


class SecondVerifier(unittest.TestCase):
    def verdict(self, certificate):
        """What the script prints, once both verifiers have given the same exit status."""
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "certificate.json").write_text(json.dumps(certificate))
            first, second = run(MINCLUE, "verify", folder), run(sys.executable, SCRIPT, folder)
        self.assertEqual((first.returncode, ""), (second.returncode, second.stderr), first.stdout)
        return second.stdout

    def test_6x6_under_all_rules(self):
        self.assertIn("contains one of the 7 listed", self.verdict(SIX))
        for rules, clues in [("x", "4"), ("dg", "7")]:
            options = ["--size", "6", "--seed", "1", "--rules", rules, "--clues", clues]
            self.assertIn(": valid", self.verdict(certify("--sample", "1", *options)))

    def test_4x4_with_more_clues_than_cells(self):
        certificate = certify("1234341221434321", "--clues", "6")
        self.assertIn(": valid", self.verdict(certificate | {"clues": 1000}))

    def test_9x9(self):
        certificate = certify(NINE, "--clues", "15")
        self.assertIn(": valid: there is no puzzle with at most 15", self.verdict(certificate))
        few = certificate | {"witnesses": certificate["witnesses"][:12]}
        self.assertIn("contains no listed puzzle", self.verdict(few))

    def test_damage_is_refused(self):
        grid, puzzles = SIX["grid"], SIX["puzzles"]
        for cause, change in [
            ("contains no listed puzzle", {"clues": 9}),
            ("has too many clues", {"clues": 7}),
            ("grid is not valid", {"rules": "x"}),
            ("format must be 2", {"format": 3}),
            ("witness 0 is the grid itself", {"witnesses": [grid]}),
            ("witness 0 is not a valid grid", {"witnesses": [grid[1] + grid[0] + grid[2:]]}),
            ("clues must be", {"clues": -1}),
            ("witnesses must be a list", {"witnesses": None}),
            ("has a second solution", {"puzzles": [puzzles[0][:-1] + "."]}),
            ("does not agree with the grid", {"puzzles": ["1" + "." * 35]}),
        ]:
            self.assertIn(cause, self.verdict(SIX | change))

    def test_a_dropped_puzzle_is_named(self):
        for puzzle in SIX["puzzles"]:
            others = [other for other in SIX["puzzles"] if other != puzzle]
            self.assertIn(f"{puzzle} hits every set", self.verdict(SIX | {"puzzles": others}))


if __name__ == "__main__":
    unittest.main()

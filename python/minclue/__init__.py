"""Exhaustive search, certificates and puzzle generation for the minimum-clue Sudoku problem.

>>> import minclue
>>> grid = minclue.Grid("1234 3412 2143 4321")
>>> result = minclue.check(grid, clues=4)
>>> result.complete, len(result.puzzles)
(True, 12)
>>> minclue.solve(result.puzzles[0]).solution == grid
True

Each function is the command of the same name. Its keyword arguments are named after the flags, with
None for the command's default, and its result's attributes after the JSON keys. These are shared:

rules
    "classic", "x" or "dg".
timeout
    Seconds after which to give up. The result then has `complete=False`; where there is no result
    to give, `TimedOut` is raised.
threads
    Worker threads; by default all cores.
seed
    The same seed gives the same result; by default random.
progress
    Called in the caller's thread with the fraction of the work that is done, from 0 to 1. An
    exception that it raises ends the work.
"""

from . import campaign
from ._boards import BoardLike, Grid, Pattern, Puzzle
from ._boards import Rules as Rules
from ._calls import Results, each
from ._errors import Error, InputError, TimedOut
from ._files import read, read_patterns
from ._native import VERSION
from ._pictures import Picture, show
from ._prove import CertifyResult, VerifyResult, certificates, certify, verify
from ._search import (
    CheckResult,
    FewestResult,
    NearMiss,
    NeighboursResult,
    ScanResult,
    check,
    fewest,
    neighbours,
    scan,
)
from ._sets import SetsResult, UnavoidableSet, sets
from ._setting import GenerateResult, RateResult, generate, rate
from ._solve import SolveResult, solve
from ._steps import ExplainResult, Step, explain
from ._survey import CanonResult, canon, random_grids

__version__ = VERSION

__all__ = [
    "BoardLike",
    "CanonResult",
    "CertifyResult",
    "CheckResult",
    "Error",
    "ExplainResult",
    "FewestResult",
    "GenerateResult",
    "Grid",
    "InputError",
    "NearMiss",
    "NeighboursResult",
    "Pattern",
    "Picture",
    "Puzzle",
    "RateResult",
    "Results",
    "ScanResult",
    "SetsResult",
    "SolveResult",
    "Step",
    "TimedOut",
    "UnavoidableSet",
    "VerifyResult",
    "campaign",
    "canon",
    "certificates",
    "certify",
    "check",
    "each",
    "explain",
    "fewest",
    "generate",
    "neighbours",
    "random_grids",
    "rate",
    "read",
    "read_patterns",
    "scan",
    "sets",
    "show",
    "solve",
    "verify",
]

# Tracebacks and pickled boards name the package, so that its files can change.
for _kind in Error, InputError, TimedOut, Grid, Pattern, Puzzle:
    _kind.__module__ = __name__

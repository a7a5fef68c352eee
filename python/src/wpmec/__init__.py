"""Optimal allocations for wireless-powered mobile-edge computing.

`solve` calls the solver in this process. `run` and `plan` drive the `wpmec` command, and `load` reads what it wrote.
"""

from ._command import plan, run
from ._results import Plan, load
from ._solve import Solution, solve

__all__ = ["Plan", "Solution", "load", "plan", "run", "solve"]

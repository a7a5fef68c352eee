"""Usage: same_plan.py CELLS.csv CELLS.csv. Fails unless two plans have the same pairs, with the same rates but for rounding."""

import csv
import math
import sys
from pathlib import Path

# Path loss and placement call the platform's pow, exp and log, whose last digits may differ.
TOLERANCE = 1e-8


def rates(path: str) -> dict[tuple[str, str], float]:
    rows = csv.DictReader(Path(path).read_text(encoding="utf-8").splitlines())
    return {(row["blocked_id"], row["direct_id"]): float(row["wscr"]) for row in rows}


first, second = map(rates, sys.argv[1:])
if not first or first.keys() != second.keys():
    sys.exit("The plans do not have the same pairs.")
for pair, rate in first.items():
    if not math.isclose(rate, second[pair], rel_tol=TOLERANCE):
        sys.exit(f"{pair} has the rate {second[pair]}, not {rate}.")
largest = max(abs(second[pair] / rate - 1) for pair, rate in first.items())
print(f"The plan: the same {len(first)} cells, whose rates differ by at most {largest:.0e}")

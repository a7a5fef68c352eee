"""Usage: expected_values.py REFERENCE.csv SOLVED.csv. Fails unless every cell has its expected rate under every scheme."""

import csv
import sys
from pathlib import Path

# The reference values are themselves good to this.
TOLERANCE = 1e-8


def read(path: str) -> list[dict[str, str]]:
    return list(csv.DictReader(Path(path).read_text(encoding="utf-8").splitlines()))


def main(reference: str, solved: str) -> None:
    expected = {
        (row["id"], column.removeprefix("expected_")): float(value)
        for row in read(reference)
        for column, value in row.items()
        if column.startswith("expected_")
    }
    found = {(row["id"], row["scheme"]): float(row["wscr"]) for row in read(solved)}
    if found.keys() != expected.keys():
        sys.exit(f"{reference}: {len(found)} solutions, where {len(expected)} are expected.")
    for key, value in expected.items():
        if not abs(found[key] - value) <= TOLERANCE * value:
            sys.exit(f"{reference}: {key} gives {found[key]}, not {value}.")
    print(f"{reference}: {len(found)} solutions are within {TOLERANCE} of their expected values")


main(*sys.argv[1:])

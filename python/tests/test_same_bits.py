"""The package beside `wpmec solve`, bit for bit."""

import csv
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import wpmec
from wpmec._command import find_command
from wpmec._native import library

SCHEMES = ["joint", "relay", "compute", "none", "local"]


def assert_same_bits(file: Path, **settings: Any) -> None:
    flags = [word for name, value in settings.items() for word in (f"--{name}", str(value))]
    command = [find_command(), "solve", str(file), "--scheme", "all", *flags]
    printed = list(csv.DictReader(subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()))
    cells = list(csv.DictReader(file.read_text().splitlines()))
    assert len(printed) == len(cells) * len(SCHEMES) > 0

    # An empty field takes the default, so cells are solved together if they give the same parameters.
    groups: dict[tuple[str, ...], list[int]] = {}
    for row, cell in enumerate(cells):
        groups.setdefault(tuple(name for name in library().parameters if cell.get(name)), []).append(row)
    for scheme in SCHEMES:
        expected = [row for row in printed if row["scheme"] == scheme]
        for given, rows in groups.items():
            solution = wpmec.solve(scheme=scheme, **settings, **{name: [float(cells[r][name]) for r in rows] for name in given})
            for column in list(expected[0])[list(expected[0]).index("wscr"):]:
                bits = [float(value).hex() for value in solution[column]]
                assert bits == [float(expected[row][column]).hex() for row in rows], (scheme, column)


@pytest.mark.parametrize("name, objective", [
    ("cells", "sum"), ("paper", "sum"), ("devices", "sum"), ("fair", "max_min"), ("fair", "proportional")])
def test_reference_files(repository: Path, name: str, objective: str) -> None:
    assert_same_bits(repository / f"tests/reference/{name}.csv", objective=objective)


@pytest.mark.filterwarnings("ignore:.*the curve")
@pytest.mark.parametrize("harvester", ["linear", "examples/data/rectifier.csv"])
def test_cells_that_differ_in_their_links_alone(repository: Path, harvester: str) -> None:
    draws = np.random.default_rng(1).exponential([1e-4, 4, 5, 1e-6], size=(300, 4))
    np.savetxt("links.csv", draws, delimiter=",", header="g1,d_e2,d_12,h2", comments="")
    assert_same_bits(Path("links.csv"), harvester=harvester if harvester == "linear" else repository / harvester)


@pytest.mark.filterwarnings("ignore:.*the curve")
def test_hardware_and_a_measured_harvester(repository: Path) -> None:
    curve = repository / "examples/data/rectifier.csv"
    assert_same_bits(repository / "tests/reference/paper.csv", hardware="nrf52840", harvester=curve)


def test_a_sweep_with_a_harvester_as_a_dict() -> None:
    harvester = {"model": "logistic", "saturation": "24 mW", "steepness": 150, "midpoint": "14 mW"}
    distances = np.linspace(5, 20, 7)
    table = wpmec.run({"sweep": {"d_20": distances}, "harvester": harvester})
    assert list(table.wscr) == list(wpmec.solve(d_20=distances, harvester=harvester).wscr)

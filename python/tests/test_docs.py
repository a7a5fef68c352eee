"""Runs the examples, and the Python of every page from top to bottom."""

import re
import runpy
import subprocess
from pathlib import Path

import pytest

import wpmec
from wpmec._command import find_command

REPOSITORY = Path(__file__).resolve().parents[2]
SNIPPET = re.compile(r"^```python\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PAGES = [page for page in [REPOSITORY / "README.md", *sorted(REPOSITORY.glob("docs/*.md"))] if SNIPPET.search(page.read_text())]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_snippets(page: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("MPLBACKEND", "agg")
    code = "\n".join(SNIPPET.findall(page.read_text()))
    Path("examples").symlink_to(REPOSITORY / "examples")
    if 'load("results")' in code:
        subprocess.run([find_command(), "init", "sweep"], check=True)
        wpmec.run("sweep.yaml", out="results")
    exec(compile(code, page.name, "exec"), {})


def test_least_power() -> None:
    names = runpy.run_path(str(REPOSITORY / "examples/python/least_power.py"))
    alone = wpmec.solve(p0=names["p0"], scheme="none", objective="max_min")
    assert min(alone.x1, alone.x2) == pytest.approx(names["TARGET"])


def test_own_channels() -> None:
    rates = runpy.run_path(str(REPOSITORY / "examples/python/own_channels.py"))["rates"]
    assert rates.shape == (3, 100_000) and rates.min() > 0


def test_score_heuristic() -> None:
    share = runpy.run_path(str(REPOSITORY / "examples/python/score_heuristic.py"))["share"]
    assert 0 < share.min() < 0.99 and share.max() <= 1 + 1e-7

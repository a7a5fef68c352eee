import pickle
import signal
import threading
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import wpmec
from wpmec._native import Solver


def test_the_default_cell_is_the_papers() -> None:
    solution = wpmec.solve()
    assert isinstance(solution.wscr, float)
    assert solution.wscr == pytest.approx(31040.16792, rel=1e-9)
    assert not solution.uncertified
    assert pickle.loads(pickle.dumps(solution)).wscr == solution["wscr"]


def test_arguments_broadcast() -> None:
    distances, powers = np.arange(5, 25)[::-4], np.array([[1], [3]], dtype=">f4")
    expected = [[wpmec.solve(d_20=int(d), p0=p).wscr for d in distances] for p in (1.0, 3.0)]
    assert wpmec.solve(d_20=distances, p0=powers).wscr.tolist() == expected
    assert wpmec.solve(d_20=np.empty((0, 3)), p0=1).wscr.shape == (0, 3)


def test_text_has_units_and_a_limit_may_be_absent() -> None:
    assert list(wpmec.solve(bandwidth=["100 kHz", 2e4]).wscr) == list(wpmec.solve(bandwidth=[1e5, 2e4]).wscr)
    assert wpmec.solve(f_max=None).wscr == wpmec.solve(f_max=np.inf).wscr > wpmec.solve().wscr


def test_threads_and_columns_change_no_bits() -> None:
    distances = np.linspace(1, 30, 50_001)
    kept = wpmec.solve(d_20=distances, columns=["x1"], threads=3)
    assert list(kept) == ["x1"]
    assert np.array_equal(kept.x1, np.concatenate([wpmec.solve(d_20=part).x1 for part in np.array_split(distances, 7)]))


@pytest.mark.parametrize("arguments, message", [
    ({"d_20": [5, -1]}, r"d_20\[1\]"),
    ({"d_20": [5, 6, 7], "mu": [[0.5], [np.nan]]}, r"mu\[1, 0\]"),
    ({"d_20": np.where(np.arange(60_000) < 40_000, 5, -1)}, r"d_20\[40000\]"),
    ({"p0": ["1 W", "2 m"]}, r"p0\[1\]"),
    ({"p0": -1}, "p0"),
    ({"p0": None}, "p0"),
    ({"g1": [1e-6j]}, "g1 takes real numbers"),
    ({"p0": np.ma.masked_equal([1, 2], 2)}, "p0 has masked"),
    ({"p0": [1, 2], "mu": [1, 1, 1]}, r"p0 \(2,\), mu \(3,\)"),
    ({"g1": 1e-6, "d_e1": 3}, "d_e1"),
    ({"d20x": 1}, "d20x"),
    ({"scheme": "best"}, "best"),
    ({"columns": ["speed"]}, "speed"),
    ({"hardware": "abacus"}, "abacus"),
    ({"threads": 0}, "threads"),
])
def test_bad_input_is_named(arguments: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        wpmec.solve(**arguments)


@pytest.mark.filterwarnings("ignore:curve.csv")
def test_an_edited_file_is_read_again() -> None:
    for efficiency in (0.2, 0.6):
        Path("curve.csv").write_text(f"level_dbm,efficiency\n-60,{efficiency}\n30,{efficiency}\n")
        assert wpmec.solve(harvester="curve.csv").wscr == pytest.approx(wpmec.solve(mu=efficiency).wscr, rel=1e-9)


def test_an_interrupt_drops_the_remaining_cells(monkeypatch: pytest.MonkeyPatch) -> None:
    solve, solved = Solver.solve, []

    def interrupting(solver: Solver, inputs: bytes, outputs: bytes, first: int, count: int) -> None:
        solve(solver, inputs, outputs, first, count)
        solved.append(count)
        if first == 0:
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)

    monkeypatch.setattr(Solver, "solve", interrupting)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        wpmec.solve(d_20=np.full(4_000_000, 10.0), objective="max_min", columns=["wscr"], threads=1)
    signal.signal(signal.SIGINT, before)
    assert sum(solved) < 4_000_000

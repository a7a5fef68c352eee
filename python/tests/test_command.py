import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import wpmec


def test_labels_stay_text_with_and_without_pandas(monkeypatch: pytest.MonkeyPatch) -> None:
    labels = ["007", "=1+1", "'=b", "-3", "1e5", 'a,"b"', "米"]
    cases = pd.DataFrame({"label": labels, "d_20": np.linspace(5, 20, len(labels))})
    table = wpmec.run({"sweep": {"cases": cases}, "parameters": {"p0": np.int64(2), "f_max": np.inf}}, out="results")
    assert list(table.label) == labels
    assert list(table.wscr) == list(wpmec.solve(d_20=cases.d_20, p0=2, f_max=None).wscr)
    assert [path.name for path in Path().iterdir()] == ["results"]

    monkeypatch.setitem(sys.modules, "pandas", None)
    records = wpmec.load("results")
    assert isinstance(records, np.recarray)
    assert records.tolist() == list(table.itertuples(index=False, name=None))


def test_a_dict_finds_its_files_and_takes_overrides() -> None:
    Path("cases.csv").write_text("site,d_12\n01,3\n")
    table = wpmec.run({"sweep": {"cases": "cases.csv"}}, d_20=np.array([5, 9]), n0="-60 dBm", objective="max_min")
    assert list(table.site) == ["01", "01"]
    assert list(table.x1) == list(wpmec.solve(d_12=3, d_20=[5, 9], n0="-60 dBm", objective="max_min").x1)


def test_a_timeline_loads_beside_its_results() -> None:
    axes = {"cases": [{"store_capacity": 1e-4}, {"store_capacity": 1e-3}], "correlation": [0.5]}
    sweep = {"sweep": axes, "fading": {"model": "rayleigh", "samples": 50}}
    table = wpmec.run(sweep, out="results")
    assert (list(table.store_capacity), list(table.correlation)) == ([1e-4, 1e-3], [0.5, 0.5])
    with pytest.raises(FileNotFoundError, match="has no timeline.csv"):
        wpmec.load("results", timeline=True)

    wpmec.run({**sweep, "timeline": 50}, out="results")
    frames = wpmec.load("results", timeline=True)
    assert frames.frame.dtype == int
    assert list(frames.groupby("store_capacity").wscr.mean()) == pytest.approx(list(table.wscr), rel=1e-12)


def test_a_plan_keeps_its_ids() -> None:
    devices = [{"id": "01", "x": 1, "y": 0, "blocked": False}, {"id": "=2", "x": 4, "y": 0, "blocked": True}]
    plan = wpmec.plan({"devices": devices, "edge_servers": [{"x": -3, "y": 0}], "energy_nodes": [{"x": 2, "y": 3}]}, "plan")
    assert list(plan.devices.id) == ["01", "=2"]
    assert (list(plan.cells.blocked_id), list(plan.cells.direct_id), list(plan.energy_nodes.y)) == (["=2"], ["01"], [3])
    assert wpmec.load("plan").summary["pairs"] == 1


def test_bad_input_has_the_commands_message() -> None:
    with pytest.raises(ValueError, match="^sweep.*out of range"):
        wpmec.run({"sweep": {"d_20": [5, -1]}})
    with pytest.raises(FileNotFoundError, match="not the directory of a sweep or a plan"):
        wpmec.load(".")


def test_an_unfinished_sweep_warns_and_a_cut_row_is_refused() -> None:
    Path("results.csv").write_text("d_20,scheme,method,wscr,uncertified\n5,joint,direct,314")
    with pytest.warns(UserWarning, match="not complete"), pytest.raises(ValueError, match="results.csv is damaged"):
        wpmec.load(".")


def test_a_missing_command_says_how_to_get_it(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    monkeypatch.delenv("WPMEC_COMMAND", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("HOME", str(tmp_path))
    with pytest.raises(FileNotFoundError, match="dotnet build Client"):
        wpmec.run({})

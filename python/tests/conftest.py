from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def in_empty_directory(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("WPMEC_CLUSTER", raising=False)


@pytest.fixture
def repository() -> Path:
    return Path(__file__).resolve().parents[2]

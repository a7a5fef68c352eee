"""Reads the directory of a sweep or a plan."""

import csv
import json
import math
import os
import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._native import library

StrPath: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = Any
"""A pandas DataFrame, or without pandas a NumPy record array."""

_PLAN_TEXT = {"id", "role", "partner", "blocked_id", "direct_id"}
_OTHER_AXES = {"k_factor", "m", "shadowing", "correlation", "seed", "grid"}
_OF_STORES = {"store_capacity", "store_leakage", "store_initial", "store_capacitance", "store_v_max", "store_v_min"}
_WHOLE = {"uncertified", "samples", "seed", "grid", "frame"}
_GUARDED = re.compile(r"'([\t\r]|\s*[-=+@＝＋－＠])")
_NUMBER = re.compile(r"\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*", re.ASCII | re.IGNORECASE)
_BLOCK_ROWS = 8192


@dataclass(frozen=True)
class Plan:
    """The tables of a plan, and its summary.json."""

    devices: Table
    cells: Table
    energy_nodes: Table
    summary: dict[str, Any]


def load(directory: StrPath, *, timeline: bool = False) -> Table:
    """Reads a sweep's directory as a table, or a plan's as a `Plan`. With `timeline`, it reads a sweep's frames.

    Numbers have the bits that were computed, an empty number is NaN, and labels are text.
    A table is a pandas DataFrame, or without pandas a NumPy record array.
    """
    path = Path(directory)
    if timeline:
        if not (path / "timeline.csv").is_file():
            raise FileNotFoundError(f"{path} has no timeline.csv. Give a sweep with stores `timeline`, and run it again.")
        return load_sweep(path, "timeline.csv")
    if (path / "results.csv").is_file():
        return load_sweep(path)
    if (path / "devices.csv").is_file() and (path / "summary.json").is_file():
        return load_plan(path)
    raise FileNotFoundError(f"{path} is not the directory of a sweep or a plan.")


def load_sweep(directory: Path, file: str = "results.csv") -> Table:
    summary = _summary(directory) if (directory / "summary.json").is_file() else {}
    if not summary.get("complete"):
        warnings.warn(f"The sweep in {directory} is not complete. Run it again to carry on.", stacklevel=3)
    cases = list(_cases(summary.get("specification", {}).get("sweep")))
    parameters = set(library().parameters) | _OF_STORES
    labels = {name for table in cases for name in table["columns"]} - parameters
    numeric = (parameters | _OTHER_AXES) - labels

    def text_columns(header: list[str]) -> set[str]:
        return {"scheme", "method", *header[:header.index("scheme")]} - numeric

    # A label that itself starts with an apostrophe looks guarded, so the specification decides.
    written = {value for table in cases for row in table["rows"] for value in row if isinstance(value, str)}
    return _read(directory / file, text_columns, written)


def load_plan(directory: Path) -> Plan:
    def table(name: str) -> Table:
        return _read(directory / f"{name}.csv", lambda _: _PLAN_TEXT, set())

    nodes = table("energy_nodes") if (directory / "energy_nodes.csv").is_file() else None
    return Plan(table("devices"), table("cells"), nodes, _summary(directory))


def _summary(directory: Path) -> dict[str, Any]:
    return dict(json.loads((directory / "summary.json").read_text(encoding="utf-8")))


def _cases(axes: object) -> Iterator[dict[str, Any]]:
    if isinstance(axes, dict) and "rows" in axes:
        yield axes
    elif isinstance(axes, (dict, list)):
        for axis in axes.values() if isinstance(axes, dict) else axes:
            yield from _cases(axis)


def _read(path: Path, text_columns: Callable[[list[str]], set[str]], written: set[str]) -> Table:
    with open(path, encoding="utf-8", newline="") as file:
        rows = csv.reader(file)
        try:
            header = [_unguarded(name, written) for name in next(rows, [])]
            text = text_columns(header)

            def column(name: str, fields: tuple[str, ...]) -> NDArray[Any]:
                if name in text:
                    return np.array([_unguarded(field, written) for field in fields], dtype=object)
                if name in _WHOLE and all(field.isdigit() for field in fields):
                    return np.array([int(field) for field in fields] or np.empty(0, dtype=int))
                return np.array([float(field) if field else math.nan for field in fields], dtype=float)

            blocks = []
            while block := list(islice(rows, _BLOCK_ROWS)):
                if any(len(row) != len(header) for row in block):
                    raise ValueError("a row does not match the header")
                blocks.append([column(name, fields) for name, fields in zip(header, zip(*block))])
        except (ValueError, csv.Error) as cause:
            raise ValueError(f"{path} is damaged or still being written: {cause}.") from None
    columns = [np.concatenate(parts) for parts in zip(*blocks)] or [column(name, ()) for name in header]
    try:
        import pandas
    except ImportError:
        return np.rec.fromarrays(columns, dtype=np.dtype([(name, values.dtype) for name, values in zip(header, columns)]))
    return pandas.DataFrame(dict(zip(header, columns)))


def _unguarded(text: str, written: set[str]) -> str:
    """Takes off the apostrophe that keeps a spreadsheet from running text as a formula."""
    if not _GUARDED.match(text) or text in written:
        return text
    return text if _NUMBER.fullmatch(text[1:]) and math.isfinite(float(text[1:])) else text[1:]

"""Spells Python's and NumPy's values as the JSON of a specification."""

import json
import math
import os
from collections.abc import Iterable, Mapping

import numpy as np


def to_json(value: object) -> str:
    return json.dumps(_plain(value), ensure_ascii=False)


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray) and value.dtype.names:
        return {"columns": value.dtype.names, "rows": _plain(value.tolist())}
    if isinstance(value, (np.ndarray, np.generic)):
        return _plain(value.tolist())
    if hasattr(value, "itertuples") and hasattr(value, "columns"):
        return {"columns": _plain(value.columns), "rows": _plain(value.itertuples(index=False, name=None))}
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [_plain(item) for item in value]
    raise ValueError(f"A specification cannot hold {value!r}, which is a {type(value).__name__}.")

"""Solves arrays of cells in this process."""

import math
import os
import warnings
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._native import BadCell, Solver, library, pack_column
from ._specification import to_json

Setting = str | os.PathLike[str] | Mapping[str, Any] | None

# Python sees an interrupt only between two calls, and this many cells take milliseconds.
_CHUNK = 16384


class Solution(Mapping[str, Any]):
    """The columns of `wpmec solve`, as attributes or by name. Each has the arguments' broadcast shape, or is a scalar."""

    def __init__(self, names: Sequence[str], values: NDArray[np.float64]) -> None:
        self._names = names
        self._values = values

    def __getitem__(self, name: str) -> Any:
        if name not in self._names:
            raise KeyError(name)
        column = self._values[self._names.index(name)]
        return column != 0 if name == "uncertified" else column

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._names:
            raise AttributeError(f"There is no column '{name}'. The columns are {', '.join(self._names)}.")
        return self[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._names]

    def __repr__(self) -> str:
        columns = (f"{name}={np.array2string(np.asarray(column), threshold=6)}" for name, column in self.items())
        return f"Solution({', '.join(columns)})"


def solve(
    *, scheme: str = "joint", objective: str = "sum", hardware: Setting = None, harvester: Setting = None,
    columns: Sequence[str] | None = None, threads: int | None = None, **parameters: ArrayLike | None,
) -> Solution:
    """Finds the optimal allocation of each cell.

    Args:
        scheme: "joint", "relay", "compute", "none" or "local".
        objective: "sum", "max_min" or "proportional".
        hardware: A preset such as "nrf52840", a file, or a dict.
        harvester: "linear", the file of a curve, or a dict as in a sweep.
        columns: The results to keep; all by default.
        threads: The most threads to use; one for each core by default.
        parameters: Any of `wpmec parameters` but a store's, as numbers in SI units, as text such as "-70 dBm", or as arrays of
            either, which broadcast. A limit may be None or infinite.

    Raises:
        ValueError: For a bad value, with its parameter and its index.
    """
    if threads is not None and threads < 1:
        raise ValueError(f"threads must be at least 1, not {threads}.")
    if not isinstance(scheme, str) or not isinstance(objective, str):
        raise ValueError("scheme and objective each take one name. Call solve once for each.")
    arrays = {name: _numbers(name, value) for name, value in parameters.items()}
    shape = _broadcast_shape(arrays)
    names = tuple(library().columns if columns is None else [columns] if isinstance(columns, str) else columns)
    solver = _solver(arrays, names, scheme, objective, hardware, harvester)
    for note in solver.notes:
        warnings.warn(note, stacklevel=2)

    count = math.prod(shape)
    flat = [array if array.size == 1 else np.broadcast_to(array, shape).ravel() for array in arrays.values()]
    values = np.empty((len(names), *shape))
    start = values.ctypes.data
    inputs = b"".join([pack_column(array.ctypes.data, array.size != 1) for array in flat])
    outputs = b"".join([pack_column(start + 8 * count * column, 1) for column in range(len(names))])
    try:
        if count > _CHUNK:
            _solve_in_chunks(solver, inputs, outputs, count, threads or _cores())
        elif count:
            solver.solve(inputs, outputs, 0, count)
    except BadCell as fault:
        raise ValueError(_place(fault, arrays, shape) + str(fault)) from None
    return Solution(names, values)


def _solve_in_chunks(solver: Solver, inputs: bytes, outputs: bytes, count: int, threads: int) -> None:
    pool = ThreadPoolExecutor(threads)
    try:
        chunks = [pool.submit(solver.solve, inputs, outputs, at, min(_CHUNK, count - at)) for at in range(0, count, _CHUNK)]
        for chunk in chunks:
            chunk.result()
    finally:
        _stop(pool)


def _stop(pool: ThreadPoolExecutor) -> None:
    """The arrays must outlive the calls that write to them, even through a second interrupt."""
    try:
        pool.shutdown(cancel_futures=True)
    except KeyboardInterrupt:
        _stop(pool)
        raise


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _numbers(name: str, value: ArrayLike | None) -> NDArray[np.float64]:
    if isinstance(value, float):
        return np.array(value)
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise ValueError(f"{name} has masked values. Fill them or leave them out.")
    try:
        array = np.asarray(value)
    except ValueError as cause:
        raise ValueError(f"{name}: {cause}") from None
    if array.dtype.kind in "fiu":
        return np.require(array, np.float64, ["ALIGNED"])
    if array.dtype.kind not in "UO":
        raise ValueError(f"{name} takes real numbers or text, not {array.dtype}.")
    numbers = np.empty(array.shape)
    for index, item in np.ndenumerate(np.asarray(value, dtype=object)):
        try:
            numbers[index] = item if isinstance(item, (float, np.floating)) else library().parse(name, str(item))
        except ValueError as fault:
            raise ValueError(_subscript(name, index) + str(fault)) from None
    return numbers


def _broadcast_shape(arrays: Mapping[str, NDArray[np.float64]]) -> tuple[int, ...]:
    shapes = {name: array.shape for name, array in arrays.items() if array.ndim}
    try:
        return np.broadcast_shapes(*shapes.values()) if shapes else ()
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise ValueError(f"These shapes do not broadcast: {listed}.") from None


def _place(fault: BadCell, arrays: Mapping[str, NDArray[np.float64]], shape: tuple[int, ...]) -> str:
    """The index is the argument's own, not that of the broadcast result."""
    index = [int(at) for at in np.unravel_index(fault.index, shape)]
    if fault.parameter not in arrays:
        return _subscript("cell", index)
    own = arrays[fault.parameter].shape
    return _subscript(fault.parameter, [at % length for at, length in zip(index[len(index) - len(own):], own)])


def _subscript(name: str, index: Sequence[int]) -> str:
    return f"{name}[{', '.join(map(str, index))}]: " if index else ""


def _solver(
    arrays: Mapping[str, NDArray[np.float64]], columns: tuple[str, ...], scheme: str, objective: str,
    hardware: Setting, harvester: Setting,
) -> Solver:
    settings = (scheme, objective, _flag(hardware), _flag(harvester))
    fixed_hardware = hardware is None or hardware in library().presets
    fixed_harvester = harvester in (None, "linear") or isinstance(harvester, Mapping) and harvester.get("model") == "logistic"
    if fixed_hardware and fixed_harvester:
        return _kept_solver(tuple(arrays), columns, settings)
    # A file may have changed since the last call.
    carriers = np.unique(next((array for name, array in arrays.items() if name.lower() == "carrier"), np.empty(0)))
    return Solver(tuple(arrays), columns, settings, carriers[0] if carriers.size == 1 else math.nan)


@lru_cache(maxsize=64)
def _kept_solver(parameters: tuple[str, ...], columns: tuple[str, ...], settings: tuple[str | None, ...]) -> Solver:
    return Solver(parameters, columns, settings, math.nan)


def _flag(setting: Setting) -> str | None:
    if setting is None:
        return None
    return os.fspath(setting) if isinstance(setting, (str, os.PathLike)) else to_json(setting)

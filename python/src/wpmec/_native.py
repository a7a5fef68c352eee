"""The C interface of Native/wpmec.h, through ctypes."""

import ctypes
import json
import struct
import sys
import weakref
from collections.abc import Sequence
from ctypes import POINTER, c_char, c_char_p, c_double, c_int32, c_int64, c_void_p
from functools import cache
from pathlib import Path

_ABI_VERSION = 1
_BAD_INPUT = 1


class _Error(ctypes.Structure):
    _fields_ = [("index", c_int64), ("parameter", c_char * 64), ("message", c_char * 2048)]


class BadCell(ValueError):
    """A fault in one cell, which is counted along the flattened arrays."""

    def __init__(self, message: str, parameter: str, index: int) -> None:
        super().__init__(message)
        self.parameter = parameter
        self.index = index


def _fault(status: int, error: _Error) -> Exception:
    message = error.message.decode(errors="replace")
    if status != _BAD_INPUT:
        return RuntimeError(message)
    return ValueError(message) if error.index < 0 else BadCell(message, error.parameter.decode(errors="replace"), error.index)


def _encoded(text: str) -> bytes:
    if "\0" in text:
        raise ValueError(f"{text!r} has a null character.")
    return text.encode()


def _path(level: int) -> Path:
    pattern = {"win32": "wpmec{}.dll", "darwin": "libwpmec{}.dylib"}.get(sys.platform, "libwpmec{}.so")
    return Path(__file__).with_name("lib") / pattern.format(f"-v{level}" if level else "")


class Library:
    """The fastest of the package's libraries that this machine can run, and the names that it declares."""

    def __init__(self) -> None:
        if not _path(0).is_file():
            raise ImportError(f"{_path(0)} is missing. Install the package with pip, which builds it.")
        plain = ctypes.CDLL(str(_path(0)))
        if (version := plain.wpmec_abi_version()) != _ABI_VERSION:
            raise ImportError(f"{_path(0)} has version {version} of the C interface, and this package needs {_ABI_VERSION}.")
        self.c = ctypes.CDLL(str(next(filter(Path.is_file, map(_path, range(plain.wpmec_best_level(), -1, -1))))))

        texts, error = POINTER(c_char_p), POINTER(_Error)
        self.c.wpmec_describe.restype = self.c.wpmec_notes.restype = c_char_p
        self.c.wpmec_close.restype = None
        self.c.wpmec_notes.argtypes = self.c.wpmec_close.argtypes = [c_void_p]
        self.c.wpmec_parse.argtypes = [c_char_p, c_char_p, POINTER(c_double), error]
        self.c.wpmec_open.argtypes = [
            texts, c_int32, texts, c_int32, c_char_p, c_char_p, c_char_p, c_char_p, c_double, POINTER(c_void_p), error]
        self.c.wpmec_solve.argtypes = [c_void_p, c_char_p, c_char_p, c_int64, c_int64, error]

        description = json.loads(self.c.wpmec_describe())
        self.parameters: list[str] = [parameter["name"] for parameter in description["parameters"]]
        self.columns: list[str] = [column["name"] for column in description["columns"]]
        self.presets: list[str] = [preset["name"] for preset in description["hardware"]]

    def parse(self, parameter: str, text: str) -> float:
        value, error = c_double(), _Error()
        if status := self.c.wpmec_parse(_encoded(parameter), _encoded(text), value, error):
            raise _fault(status, error)
        return value.value


@cache
def library() -> Library:
    return Library()


class Solver:
    """Solves cells that give certain parameters. Many threads may use it at once."""

    def __init__(
        self, parameters: Sequence[str], columns: Sequence[str], settings: Sequence[str | None], carrier: float
    ) -> None:
        """The settings are the scheme, the objective, the hardware and the harvester."""
        def names(texts: Sequence[str]) -> tuple[object, int]:
            return (c_char_p * len(texts))(*map(_encoded, texts)), len(texts)

        self._c, self._handle, error = library().c, c_void_p(), _Error()
        flags = [None if setting is None else _encoded(setting) for setting in settings]
        if status := self._c.wpmec_open(*names(parameters), *names(columns), *flags, carrier, self._handle, error):
            raise _fault(status, error)
        weakref.finalize(self, self._c.wpmec_close, self._handle).atexit = False
        self.notes: list[str] = (self._c.wpmec_notes(self._handle) or b"").decode().splitlines()

    def solve(self, inputs: bytes, outputs: bytes, first: int, count: int) -> None:
        error = _Error()
        if status := self._c.wpmec_solve(self._handle, inputs, outputs, first, count, error):
            raise _fault(status, error)


pack_column = struct.Struct("Pq").pack
"""A wpmec_column, from its address and its stride in doubles."""

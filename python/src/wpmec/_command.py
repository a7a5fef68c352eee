"""Runs sweeps and plans through the `wpmec` command."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ._results import Plan, StrPath, Table, load_plan, load_sweep
from ._specification import to_json

Specification = StrPath | Mapping[str, Any]

_BAD_INPUT = 2
_INTERRUPTED = 130


def run(sweep: Specification, out: StrPath | None = None, *, cluster: str | None = None, **overrides: object) -> Table:
    """Runs a sweep, given as a file or a dict, and returns its results.

    The files stay in `out`, where the same call resumes or extends them; without it, none are kept.
    Each further argument is a `--set` of the command, such as `d_20=[5, 10]` or `samples=1000`.
    Bad input raises ValueError with the command's message.
    """
    with _results("run", "sweep", sweep, out, cluster, overrides) as directory:
        return load_sweep(directory)


def plan(site: Specification, out: StrPath | None = None, *, cluster: str | None = None, **overrides: object) -> Plan:
    """Plans a site, given as a file or a dict, and returns its tables and summary. The arguments are as for `run`."""
    with _results("plan", "site", site, out, cluster, overrides) as directory:
        return load_plan(directory)


def find_command() -> str:
    if chosen := os.environ.get("WPMEC_COMMAND"):
        if found := shutil.which(chosen):
            return found
        raise FileNotFoundError(f"WPMEC_COMMAND is '{chosen}', which is not a program.")
    if found := shutil.which("wpmec") or shutil.which("wpmec", path=Path.home() / ".dotnet" / "tools"):
        return found
    raise FileNotFoundError(
        "The wpmec command is neither on PATH nor in ~/.dotnet/tools. "
        "Install it with 'dotnet build Client -t:Install', or set WPMEC_COMMAND to its path.")


@contextmanager
def _results(
    verb: str, kind: str, specification: Specification, out: StrPath | None, cluster: str | None, overrides: dict[str, object]
) -> Iterator[Path]:
    flags = [] if cluster is None else ["--cluster", cluster]
    for name, value in overrides.items():
        text = str(value) if isinstance(value, str) else os.path.abspath(value) if isinstance(value, Path) else to_json(value)
        flags += [f"--{name}", text] if name in ("objective", "method") else ["--set", f"{name}={text}"]
    with tempfile.TemporaryDirectory(prefix="wpmec-") as scratch:
        directory = Path(scratch, "results") if out is None else Path(out).absolute()
        with _file_of(specification, kind, scratch) as file:
            shown = kind if isinstance(specification, Mapping) else file
            _execute([find_command(), verb, file, "--out", str(directory), *flags], file, shown)
        yield directory


@contextmanager
def _file_of(specification: Specification, kind: str, scratch: str) -> Iterator[str]:
    if not isinstance(specification, Mapping):
        yield os.path.abspath(specification)
        return
    text = to_json({"name": kind, **specification})
    # The command looks for data files beside the specification, and a dict's paths start at the working directory.
    handle, path = tempfile.mkstemp(prefix=".wpmec-", suffix=".json", dir="." if os.access(".", os.W_OK) else scratch)
    try:
        with open(handle, "w", encoding="utf-8") as file:
            file.write(text)
        yield path
    finally:
        os.remove(path)


def _execute(arguments: list[str], file: str, shown: str) -> None:
    """Passes notes and progress on to standard error, and turns an error into an exception."""
    error: list[str] = []
    # In a session of its own, the command gets one interrupt, from here, in a terminal and in a notebook alike.
    with subprocess.Popen(
        arguments, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
        encoding="utf-8", errors="replace", start_new_session=True,
    ) as process:
        try:
            for line in process.stderr or ():
                line = line.replace(file, shown)
                if error or line.startswith("error: "):
                    error.append(line.removeprefix("error: "))
                else:
                    sys.stderr.write(line)
        except BaseException:
            process.send_signal(signal.SIGTERM if os.name == "nt" else signal.SIGINT)
            process.communicate()
            raise
    if process.returncode == _INTERRUPTED:
        raise KeyboardInterrupt
    if process.returncode != 0:
        message = "".join(error).strip() or f"wpmec ended with exit code {process.returncode}."
        raise (ValueError if process.returncode == _BAD_INPUT else RuntimeError)(message)

"""Measures the installed package. Reads a line for each of g1, g2, h1 and h2, with its value in every cell.

time: prints the seconds per cell of a million cells on one thread and on all, the seconds of a scalar call, and the mean WSCR.
memory COUNT: prints the process's peak bytes after COUNT cells, and the bytes of their arrays.
"""

import re
import sys
import timeit
from pathlib import Path

import numpy as np

import wpmec

CELLS = 1_000_000
draws = dict(zip(("g1", "g2", "h1", "h2"), np.loadtxt(sys.stdin)))


def repeated(count: int) -> dict[str, np.ndarray]:
    return {name: np.resize(gains, count) for name, gains in draws.items()}


if sys.argv[1] == "time":
    cells = repeated(CELLS)
    scalars = [dict(zip(draws, map(float, gains))) for gains in zip(*draws.values())]
    print(
        min(timeit.repeat(lambda: wpmec.solve(threads=1, **cells), number=1, repeat=10)) / CELLS,
        min(timeit.repeat(lambda: wpmec.solve(**cells), number=1, repeat=10)) / CELLS,
        min(timeit.repeat(lambda: [wpmec.solve(**cell).wscr for cell in scalars], number=1, repeat=30)) / len(scalars),
        wpmec.solve(**draws).wscr.mean())
else:
    cells = repeated(int(sys.argv[2]))
    solution = wpmec.solve(**cells)
    # getrusage would count the parent's peak too.
    peak = int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024
    print(peak, (len(cells) + len(solution)) * solution.wscr.nbytes)

"""The least power of the energy node at which both users reach a target rate, with and without cooperation."""

from scipy.optimize import brentq

import wpmec

TARGET = 25_000  # bit/s


def shortfall(p0: float, scheme: str) -> float:
    return TARGET - float(wpmec.solve(p0=p0, scheme=scheme, objective="max_min").objective_value)


for scheme in ("joint", "none"):
    p0 = brentq(shortfall, 0.01, 100, args=(scheme,))
    print(f"{scheme}: {p0:.3f} W gives both users {TARGET} bit/s")

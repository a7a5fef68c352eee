"""Scores a rule of thumb against the optimum: relay if the server is near, or else let the helper compute."""

import numpy as np

import wpmec

rng = np.random.default_rng(1)
cells = {"d_12": rng.uniform(1, 8, 20_000), "d_20": rng.uniform(2, 30, 20_000), "bandwidth": "100 kHz"}
optimum, relay, compute = (wpmec.solve(scheme=scheme, **cells).wscr for scheme in ("joint", "relay", "compute"))

for near in (5, 10, 20, 30):
    share = np.where(cells["d_20"] < near, relay, compute) / optimum
    print(f"relay within {near:2} m: {share.mean():.1%} of the optimum on average, {share.min():.1%} at worst")

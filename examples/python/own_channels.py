"""Rates under a channel model of your own: Rayleigh fading in which the two users' energy links are correlated."""

import numpy as np

import wpmec

FRAMES = 100_000
rng = np.random.default_rng(1)
first, other, between, uplink = (rng.normal(size=(4, FRAMES)) + 1j * rng.normal(size=(4, FRAMES))) / np.sqrt(2)

correlation = np.array([[0.0], [0.5], [0.95]])
second = correlation * first + np.sqrt(1 - correlation**2) * other
rates = wpmec.solve(
    g1=2.5e-6 * abs(first)**2, g2=6.9e-6 * abs(second)**2, h1=6.9e-6 * abs(between)**2, h2=7e-7 * abs(uplink)**2).wscr

for rho, frames in zip(correlation.flat, rates):
    print(f"correlation {rho:.2f}: mean {frames.mean():.0f} bit/s, 5th percentile {np.percentile(frames, 5):.0f} bit/s")

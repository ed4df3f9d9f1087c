"""Colebrook on 200,000 points, beside fluids.vectorized."""

import timeit

import fluids.vectorized
import numpy as np

import hydrokit as hk

chance = np.random.default_rng(0)
reynolds = 10 ** chance.uniform(np.log10(4e3), 8, 200_000)
roughness = 10 ** chance.uniform(-7, np.log10(0.05), 200_000)

ours, peer = (
    min(timeit.repeat(lambda solve=solve: solve(reynolds, roughness), number=1, repeat=5))
    for solve in (hk.friction_factor, fluids.vectorized.friction_factor)
)
difference = abs(
    hk.friction_factor(reynolds, roughness) / fluids.vectorized.friction_factor(reynolds, roughness) - 1
)
print(f"hydrokit {ours * 1e3:.1f} ms, fluids {peer * 1e3:.0f} ms: {peer / ours:.1f} times as fast")
print(f"largest relative difference {difference.max():.1e}")

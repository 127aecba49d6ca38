"""Finds the least damping at which a saturated state feedback settles, and bounds the loop with some to spare."""

import numpy as np

import hpz

STEP = 0.1

model = {
    "states": ["x"],
    "sizes": {"x": 2},
    "initial": {"box": {"x": [[0.8, 1], [0, 0.4]]}},
    "inputs": {"wind": [-0.05, 0.05]},
    "parameters": {"damping": 2},
    "matrices": {"A": np.array([[1, STEP], [0, 1]]), "b": np.array([0, STEP])},
    "next": {"x": "A*x + b*(clamp(-3*x[0] - damping*x[1], -2, 2) + wind)"},
    "steps": 40,
    "properties": [{"name": "settles", "always": "abs(x[0]) <= 0.1", "steps": [35, 40]}],
}

study = hpz.sweep(model, bisect=("damping", 0.5, 2), precision=0.05)
least = study.values["damping"][study.verdicts == "safe"].min()
print(f"proved to settle with a damping of {least}")

position = hpz.reach(model, set={"damping": 1.2 * least})["x[0]"]
print(f"with a fifth more, it overshoots by at most {-position.lower.min():.3f}")

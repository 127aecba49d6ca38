"""Proves where a system with modes and nonlinear dynamics can go.

A model is a file, or a dictionary with the keys of one. All calls share one hpz process, which the first one starts.
"""

from hpz._commands import (
    Options,
    PlotOptions,
    control,
    estimate,
    load,
    plot,
    probability,
    reach,
    safe_set,
    simulate,
    sweep,
    verify,
)
from hpz._controller import Controller
from hpz._model import Model, save
from hpz._picture import Picture
from hpz._process import HpzError, InputError, close
from hpz._results import (
    Bounds,
    Chance,
    Chances,
    Counterexample,
    Estimate,
    Property,
    Result,
    Runs,
    SafeSet,
    Sampled,
    Sweep,
    Synthesis,
    Trajectory,
)

__all__ = [
    "Bounds",
    "Chance",
    "Chances",
    "Controller",
    "Counterexample",
    "Estimate",
    "HpzError",
    "InputError",
    "Model",
    "Options",
    "Picture",
    "PlotOptions",
    "Property",
    "Result",
    "Runs",
    "SafeSet",
    "Sampled",
    "Sweep",
    "Synthesis",
    "Trajectory",
    "close",
    "control",
    "estimate",
    "load",
    "plot",
    "probability",
    "reach",
    "safe_set",
    "save",
    "simulate",
    "sweep",
    "verify",
]

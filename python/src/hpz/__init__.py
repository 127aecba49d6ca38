"""Proves where a system with modes and nonlinear dynamics can go.

A model is a file, or a dictionary with the keys of one. All calls share one hpz process, which the first one starts.
"""

from hpz._commands import Options, PlotOptions, load, plot, reach, safe_set, simulate, sweep, verify
from hpz._model import Model, save
from hpz._picture import Picture
from hpz._process import HpzError, InputError, close
from hpz._results import Bounds, Counterexample, Property, Result, Runs, SafeSet, Sweep, Trajectory

__all__ = [
    "Bounds",
    "Counterexample",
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
    "Sweep",
    "Trajectory",
    "close",
    "load",
    "plot",
    "reach",
    "safe_set",
    "save",
    "simulate",
    "sweep",
    "verify",
]

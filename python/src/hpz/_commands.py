"""The commands of hpz as functions."""

import json
import os
import re
import tempfile
import warnings
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TypeAlias, TypedDict, Unpack

import numpy as np

from hpz import _process
from hpz._controller import Controller
from hpz._model import File, Model, save, save_columns, text_of
from hpz._picture import Picture
from hpz._process import HpzError, InputError
from hpz._results import Chances, Estimate, Result, Runs, SafeSet, Sweep, Synthesis

_Drawable: TypeAlias = Result | SafeSet | Synthesis | Chances


class Options(TypedDict, total=False):
    """The options of the command line, with an underscore for a hyphen."""

    steps: int
    set: Mapping[str, object]
    property: str | Sequence[str]
    tolerance: float
    timeout: float
    threads: int
    engine: str
    solver: str
    enclosure: str
    reduction: str
    pipeline: File
    plugin_path: File | Sequence[File]
    check_plugins: bool
    embed_sets: bool


class PlotOptions(TypedDict, total=False):
    """The options that shape a picture."""

    kind: str
    axes: str | Sequence[str]
    labels: Sequence[str]
    limits: Sequence[float]
    equal: bool
    trajectories: int
    title: str
    size: str


_REPEATED = ("property", "plugin_path", "vary")


def _flags(options: Mapping[str, object]) -> list[str]:
    flags = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, Mapping):
            flags += [f"{flag}={key}={text_of(item, f'{name}[{key!r}]')}" for key, item in value.items()]
        elif isinstance(value, Iterable) and not isinstance(value, str):
            items = [text_of(item, name) for item in value]
            flags += [f"{flag}={item}" for item in (items if name in _REPEATED else [",".join(items)])]
        elif value is True:
            flags.append(flag)
        elif value is not None and value is not False:
            flags.append(f"{flag}={text_of(value, name)}")
    return flags


def _run(
    command: str,
    subject: Model | _Drawable,
    options: Mapping[str, object],
    plot: bool | PlotOptions = False,
    replayed: Result | None = None,
) -> tuple[str, Picture | None]:
    with tempfile.TemporaryDirectory(prefix="hpz-") as scratch:
        file, drawing, stored = (Path(scratch, name) for name in ("model", "picture.svg", "result.json"))
        if isinstance(subject, Result | SafeSet | Synthesis | Chances):
            subject.save(file)
        elif isinstance(subject, Mapping):
            save(subject, file)
        else:
            file = Path(subject)
        args = [command, "--json", *_flags(options)]
        if plot is not False:
            args += _flags({"plot": drawing, **({} if plot is True else plot)})
        if replayed is not None:
            replayed.save(stored)
            args.append(f"--replay={stored}")
        reply = _process.run([*args, "--", str(file)])
        # A dictionary is written on one line, whose number tells nothing.
        message = re.sub(re.escape(scratch + os.sep) + r"(model)?(?::1\b)?", r"\1", reply.err)
        message = re.sub(r"(?m)^hpz: ", "", message).strip()
        if reply.exit_code == _process.BAD_INPUT and (command != "sweep" or not reply.out):
            raise InputError(message or reply.out)
        if not reply.out:
            raise HpzError(message)
        if message:
            warnings.warn(message, stacklevel=3)
        return reply.out, Picture(drawing.read_text(encoding="utf-8")) if drawing.is_file() else None


def reach(
    model: Model, *, backward: bool = False, plot: bool | PlotOptions = False, **options: Unpack[Options]
) -> Result:
    """Bounds the reachable states of every step, or with `backward` those that can reach the target in so many."""
    return Result(*_run("reach", model, {**options, "backward": backward}, plot))


def verify(model: Model, *, plot: bool | PlotOptions = False, **options: Unpack[Options]) -> Result:
    """Proves or refutes each property. No verdict raises an error."""
    return Result(*_run("verify", model, options, plot))


def safe_set(model: Model, *, plot: bool | PlotOptions = False, **options: Unpack[Options]) -> SafeSet:
    """Divides the initial states and unknown parameters into safe, unsafe and undecided."""
    return SafeSet(*_run("safe-set", model, options, plot))


def control(
    model: Model, *, controller: File | None = None, plot: bool | PlotOptions = False, **options: Unpack[Options]
) -> Synthesis:
    """Finds a controller, and the initial states from which it wins. `controller` names a .json or .c file for it."""
    with tempfile.TemporaryDirectory(prefix="hpz-") as scratch:
        file = Path(scratch, "controller.json") if controller is None else Path(controller)
        text, picture = _run("control", model, {**options, "controller": file}, plot)
        readable = file.suffix.lower() == ".json" and file.is_file()
        return Synthesis(text, picture, Controller(file.read_text(encoding="utf-8")) if readable else None)


def probability(model: Model, *, plot: bool = False, **options: Unpack[Options]) -> Chances:
    """Bounds the chance of each property under the random inputs."""
    return Chances(*_run("probability", model, options, plot))


def estimate(
    model: Model, data: File | Mapping[str, object], *, plot: bool | PlotOptions = False, **options: Unpack[Options]
) -> Estimate:
    """Bounds the states and unknown parameters that agree with the data. Data that none agrees with raise no error.

    `data` is a CSV file, or has a sequence for each measurement and known input, with None or NaN where a value is
    missing.
    """
    with tempfile.TemporaryDirectory(prefix="hpz-") as scratch:
        if isinstance(data, str | os.PathLike):
            table = Path(data)
        else:
            table = save_columns(data, Path(scratch, "data.csv"), "data", gaps=True)
        return Estimate(*_run("estimate", model, {**options, "data": table}, plot))


def sweep(
    model: Model,
    *,
    vary: Mapping[str, Iterable[object]] | None = None,
    bisect: tuple[str, float, float] | None = None,
    precision: float | None = None,
    plot: bool = False,
    **options: Unpack[Options],
) -> Sweep:
    """Verifies a model on a grid of values, and there bisects (name, low, high) to where the verdict changes."""
    grid = [f"{name}={','.join(text_of(value, name) for value in values)}" for name, values in (vary or {}).items()]
    ends = bisect and f"{bisect[0]}={text_of(bisect[1], 'bisect')}:{text_of(bisect[2], 'bisect')}"
    return Sweep(*_run("sweep", model, {**options, "vary": grid, "bisect": ends, "precision": precision}, plot))


def simulate(
    model: Model,
    *,
    runs: int | None = None,
    seed: int | None = None,
    start: Mapping[str, object] | None = None,
    inputs: Mapping[str, object] | None = None,
    replay: Result | None = None,
    plot: bool | PlotOptions = False,
    **options: Unpack[Options],
) -> Runs:
    """Runs trajectories, or the counterexamples of a result in the order of their properties.

    `start` fixes initial states and unknown parameters. `inputs` fixes each input that it names: to a number, to an
    expression such as 'sin(step)', or to a sequence with a value for each step. All else is sampled.
    """
    columns = {name: value for name, value in (inputs or {}).items() if np.ndim(np.asarray(value, dtype=object)) > 0}
    fixed = {name: value for name, value in (inputs or {}).items() if name not in columns}
    with tempfile.TemporaryDirectory(prefix="hpz-") as scratch:
        table = save_columns(columns, Path(scratch, "inputs.csv"), "inputs") if columns else None
        chosen = {"runs": runs, "seed": seed, "start": start, "input": fixed, "inputs": table}
        found = Runs(*_run("simulate", model, {**options, **chosen}, plot, replay))
    for warning in found.warnings:
        warnings.warn(warning, stacklevel=2)
    return found


def plot(subject: Model | _Drawable, **options: Unpack[PlotOptions]) -> Picture:
    """Draws a result, a model or the file of a set."""
    _, picture = _run("plot", subject, {}, options)
    assert picture is not None
    return picture


def load(file: File) -> Result | SafeSet | Sweep | Synthesis | Chances | Controller:
    """Reads a JSON file that hpz, or a `save`, has written."""
    text = Path(file).read_text(encoding="utf-8")
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"{file} is not JSON: {error}") from error
    kind = (data.get("format"), data.get("version")) if isinstance(data, dict) else None
    if kind == ("hpz-result", 1):
        return Estimate(text) if "parameters" in data else Result(text)
    if kind == ("hpz-safe-set", 1):
        return SafeSet(text)
    if kind == ("hpz-sweep", 1):
        return Sweep(text)
    if kind == ("hpz-control", 1):
        return Synthesis(text)
    if kind == ("hpz-probability", 1):
        return Chances(text)
    if kind == ("hpz-controller", 1):
        return Controller(text)
    raise InputError(f"{file} is no result, sweep or controller in version 1 of hpz's format")

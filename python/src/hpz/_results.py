"""The documents of hpz as arrays."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hpz._controller import Controller
from hpz._model import File
from hpz._picture import Picture

Array: TypeAlias = NDArray[np.float64]
Verdict: TypeAlias = Literal["safe", "unsafe", "unknown"]

Exact: TypeAlias = Fraction | str
"""A number, or a constant expression such as 'pi/4'."""


def _array(rows: Sequence[Sequence[float | None]], columns: int, missing: float = np.nan) -> Array:
    values = np.array(rows, dtype=np.float64).reshape(len(rows), columns)
    return np.where(np.isnan(values), missing, values)


def _exact(value: int | Fraction | str) -> Exact:
    try:
        return Fraction(value)
    except ValueError:
        return str(value)


@dataclass(frozen=True, eq=False)
class Bounds:
    """Boxes with one row for each step.

    All that is reachable lies between `lower` and `upper`, which are infinite where there is no bound and reversed
    where nothing is reachable. Trajectories attain `inner_lower` and `inner_upper`, which are NaN where none was found.
    """

    lower: Array
    upper: Array
    inner_lower: Array
    inner_upper: Array


def _bounds(boxes: Sequence[Mapping[str, Any]], empty: Sequence[bool], columns: int) -> Bounds:
    def side(key: str, missing: float) -> Array:
        values = _array([np.atleast_1d(box[key]).tolist() for box in boxes], columns, missing)
        values[np.array(empty, dtype=bool)] = -missing
        return values

    return Bounds(side("lower", -np.inf), side("upper", np.inf), side("innerLower", np.nan), side("innerUpper", np.nan))


def _columns(bounds: Bounds, index: int | list[int]) -> Bounds:
    return Bounds(*(side[:, index] for side in (bounds.lower, bounds.upper, bounds.inner_lower, bounds.inner_upper)))


@dataclass(frozen=True)
class Counterexample:
    """A trajectory that breaks a property at `step`, or in continuous time at `time`. Its numbers are exact."""

    step: int | None
    time: Exact | None
    initial: list[Exact]
    parameters: dict[str, Exact]
    inputs: list[list[Exact]]
    switches: list[Exact]
    modes: list[str]


@dataclass(frozen=True)
class Property:
    """A verdict with its evidence. A proved `eventually` has its latest `arrival`, a step or a time."""

    name: str
    text: str | None
    verdict: Verdict
    expected: Verdict | None
    margin: float | None
    arrival: float | None
    reason: str | None
    counterexample: Counterexample | None


def _property(entry: Mapping[str, Any]) -> Property:
    trace, margin, arrival = entry.get("counterexample"), entry.get("margin"), entry.get("arrival")
    return Property(
        entry["name"],
        entry.get("text"),
        entry["verdict"],
        entry.get("expected"),
        None if margin is None else float(margin),
        None if arrival is None else float(arrival),
        entry.get("reason"),
        trace
        and Counterexample(
            trace.get("step"),
            _exact(trace["time"]) if "time" in trace else None,
            [_exact(value) for value in trace["initial"]],
            {name: _exact(value) for name, value in trace["parameters"].items()},
            [[_exact(value) for value in row] for row in trace["inputs"]],
            [_exact(value) for value in trace.get("switches", [])],
            trace.get("modes", []),
        ),
    )


class _Document:
    """A JSON document of hpz, which is `data`, with the picture that was asked for, if one was."""

    def __init__(self, text: str, picture: Picture | None) -> None:
        self._text = text
        self.data: dict[str, Any] = json.loads(text)
        self.picture = picture
        self.model: str = self.data["model"]
        self.warnings: list[str] = self.data["warnings"]

    def save(self, file: File) -> None:
        """Writes the document as hpz printed it."""
        Path(file).write_text(self._text, encoding="utf-8")

    def _repr_svg_(self) -> str | None:
        return self.picture.svg if self.picture else None


class Result(_Document):
    """What `reach` or `verify` has established. `result["x"]` gives the bounds of a state, a vector or an output."""

    def __init__(self, text: str, picture: Picture | None = None) -> None:
        super().__init__(text, picture)
        steps = self.data["steps"]
        self.states: list[str] = self.data["states"]
        self.status: Literal["tight", "loose", "partial", "inconsistent"] = self.data["status"]
        self.gap: float = np.inf if self.data["gap"] is None else self.data["gap"]
        self.rigorous: bool = self.data["rigorous"]
        self.seconds: float = self.data["seconds"]
        period = self.data.get("period", 1)
        self.time: Array = np.array([step.get("t", step["k"] * period) for step in steps], dtype=np.float64)
        """The time of each row if the model has one, and otherwise its step."""
        empty = [step.get("empty", False) for step in steps]
        self.bounds = _bounds(steps, empty, len(self.states))
        """One column for each state."""
        spans = [step["between"] for step in steps if "between" in step]
        self.between = _bounds(spans, [False] * len(spans), len(self.states)) if spans else None
        """In continuous time, row k holds from instant k to the next."""
        outputs = list(steps[0].get("outputs", {})) if steps else []
        output_bounds = _bounds(
            [
                {
                    key: [step["outputs"][name][key] for name in outputs]
                    for key in ("lower", "upper", "innerLower", "innerUpper")
                }
                for step in steps
            ],
            empty,
            len(outputs),
        )
        self._named = [(self.states, self.bounds), (outputs, output_bounds)]
        entries = self.data["properties"]
        if any("counterexample" in entry for entry in entries):
            entries = json.loads(text, parse_float=Fraction)["properties"]
        self.properties = {entry["name"]: _property(entry) for entry in entries}

    @property
    def safe(self) -> bool:
        """Whether there are properties, and all are proved."""
        return {entry.verdict for entry in self.properties.values()} == {"safe"}

    def __getitem__(self, name: str) -> Bounds:
        for names, bounds in self._named:
            if name in names:
                return _columns(bounds, names.index(name))
            if entries := [i for i, entry in enumerate(names) if entry.startswith(name + "[")]:
                return _columns(bounds, entries)
        raise KeyError(f"{name!r} is no state or output of {self.model}")

    def __bool__(self) -> bool:
        raise TypeError("a result is neither true nor false; ask for .safe or .status")

    def __repr__(self) -> str:
        verdicts = ", ".join(f"{name} {entry.verdict}" for name, entry in self.properties.items())
        return f"<{type(self).__name__} of {self.model}: {verdicts or f'{self.status}, {len(self.time)} steps'}>"


class Estimate(Result):
    """What agrees with the data up to each step. `estimate["m"]` also gives the bounds of an unknown parameter."""

    def __init__(self, text: str, picture: Picture | None = None) -> None:
        super().__init__(text, picture)
        self.inconsistent_at: int | None = self.data.get("inconsistentAt")
        """The step at which no state agrees, if there is one. The rows end before it."""
        names, steps = list(self.data["parameters"]), self.data["steps"]
        lower, upper = (
            _array([[step["parameters"][name][end] for name in names] for step in steps], len(names), missing)
            for end, missing in enumerate((-np.inf, np.inf))
        )
        self._named.append((names, Bounds(lower, upper, np.full_like(lower, np.nan), np.full_like(lower, np.nan))))
        self.parameters = {name: (float(lower[-1, i]), float(upper[-1, i])) for i, name in enumerate(names)}
        """What is left of each unknown parameter in the last row."""


class SafeSet(_Document):
    """The initial states and unknown parameters, divided into the regions 'safe', 'unsafe' and 'undecided'."""

    def __init__(self, text: str, picture: Picture | None = None) -> None:
        super().__init__(text, picture)
        self.variables: list[str] = self.data["variables"]
        self.share: dict[str, float] = self.data["share"]
        self.rigorous: bool = self.data["rigorous"]

    def __repr__(self) -> str:
        return f"<SafeSet of {self.model}: {self.share}>"


class Synthesis(_Document):
    """The initial states, divided into the regions 'won', 'lost' and 'undecided'."""

    def __init__(self, text: str, picture: Picture | None = None, controller: Controller | None = None) -> None:
        super().__init__(text, picture)
        self.variables: list[str] = self.data["variables"]
        self.share: dict[str, float] = self.data["share"]
        self.rigorous: bool = self.data["rigorous"]
        self._controller = controller

    @property
    def controller(self) -> Controller:
        """Wins from all the won states."""
        if self._controller is None:
            raise AttributeError("this result holds no controller, since that went to a file of its own")
        return self._controller

    def __repr__(self) -> str:
        return f"<Synthesis of {self.model}: {self.share}>"


@dataclass(frozen=True)
class Sampled:
    """A Monte Carlo estimate with its confidence interval, which proves nothing."""

    estimate: float
    lower: float
    upper: float
    confidence: float
    samples: int


@dataclass(frozen=True)
class Chance:
    """Proved bounds on the chance that a property holds. Each is within `gap` of the least or the greatest chance."""

    name: str
    lower: float
    upper: float
    gap: float
    monte_carlo: Sampled | None


def _chance(entry: Mapping[str, Any]) -> Chance:
    proved, drawn = entry["probability"], entry.get("monteCarlo")
    return Chance(
        entry["name"],
        float(proved["lower"]),
        float(proved["upper"]),
        float(entry["gap"]),
        drawn and Sampled(drawn["estimate"], drawn["lower"], drawn["upper"], drawn["confidence"], drawn["samples"]),
    )


class Chances(_Document):
    """How likely each property is to hold."""

    def __init__(self, text: str, picture: Picture | None = None) -> None:
        super().__init__(text, picture)
        self.status: Literal["tight", "loose"] = self.data["status"]
        self.seconds: float = self.data["seconds"]
        self.properties = {entry["name"]: _chance(entry) for entry in self.data["properties"]}

    def __repr__(self) -> str:
        bounds = ", ".join(f"{name} [{entry.lower}, {entry.upper}]" for name, entry in self.properties.items())
        return f"<Chances of {self.model}: {bounds}>"


class Sweep(_Document):
    """The runs of a sweep, in order. The last name varies fastest."""

    def __init__(self, text: str, picture: Picture | None = None) -> None:
        super().__init__(text, picture)
        runs = self.data["runs"]
        self.values: dict[str, NDArray[Any]] = {
            name: np.array([run["values"][i] for run in runs]) for i, name in enumerate(self.data["names"])
        }
        self.verdicts: NDArray[np.str_] = np.array([run["verdict"] for run in runs])
        """For each run: unsafe if a property is, safe if all are, and otherwise unknown."""
        self.properties = [
            {entry["name"]: _property(entry) for entry in run["properties"]}
            for run in json.loads(text, parse_float=Fraction)["runs"]
        ]
        self.borders: list[tuple[int, int]] = [(border["below"], border["above"]) for border in self.data["borders"]]
        """The neighbouring runs of a bisection between which the verdict changes."""

    def __repr__(self) -> str:
        return f"<Sweep of {self.model}: {len(self.verdicts)} runs>"


@dataclass(frozen=True, eq=False)
class Trajectory:
    """One run, with a row for each step. A row's inputs and mode lead to the next, so the last row has none."""

    names: list[str]
    time: Array
    states: Array
    inputs: Array
    modes: list[str]
    parameters: dict[str, float]
    derived: dict[str, Array]
    """The outputs and the definitions, such as a network's command."""
    broken: list[dict[str, Any]]
    """For a confirmed counterexample, each `comparison`, whether it `holds`, and its `left` and `right` value."""

    def __getitem__(self, name: str) -> Array:
        if name in self.names:
            return self.states[:, self.names.index(name)]
        if name in self.derived:
            return self.derived[name]
        raise KeyError(f"{name!r} is no state, output or definition")


def _trajectory(data: Mapping[str, Any], run: Mapping[str, Any]) -> Trajectory:
    derived: dict[str, Array] = {}
    for key in ("outputs", "definitions"):
        if key in run:
            derived.update(zip(data[key], _array(run[key], len(data[key])).T, strict=True))
    return Trajectory(
        data["states"],
        np.array(run.get("times", range(len(run["states"]))), dtype=np.float64),
        _array(run["states"], len(data["states"])),
        _array(run["inputs"], len(data["inputs"])),
        run["modes"],
        run["parameters"],
        derived,
        run.get("broken", []),
    )


class Runs(_Document):
    """The trajectories of `simulate`, which can be counted, indexed and iterated."""

    def __init__(self, text: str, picture: Picture | None = None) -> None:
        super().__init__(text, picture)
        self._runs = [_trajectory(self.data, run) for run in self.data["runs"]]

    def __len__(self) -> int:
        return len(self._runs)

    def __getitem__(self, index: int) -> Trajectory:
        return self._runs[index]

    def __iter__(self) -> Iterator[Trajectory]:
        return iter(self._runs)

    def __repr__(self) -> str:
        return f"<Runs of {self.model}: {len(self)}>"

"""The controllers that `control` finds."""

import json
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hpz._model import File


class Controller:
    """Chooses the controls from the state and the step. It gives admissible values everywhere."""

    def __init__(self, text: str) -> None:
        self._text = text
        self.data: dict[str, Any] = json.loads(text)
        self.states: list[str] = self.data["states"]
        self.controls: list[str] = self.data["controls"]

    def __call__(self, state: ArrayLike, step: int = 0) -> NDArray[np.float64]:
        """Returns the controls, in the model's order."""
        point = np.atleast_1d(np.asarray(state, dtype=np.float64))
        if point.shape != (len(self.states),):
            raise ValueError(f"the state needs a value for each of {self.states}, but has the shape {point.shape}")
        values = {"step": step, **dict(zip(self.states, point.tolist(), strict=True))}
        rules = self.data["rules"]
        rule = rules[-1]
        while "set" not in rule:
            value = values[rule["if"]]
            below = value < float(rule["below"]) if "below" in rule else value <= float(rule["at-most"])
            rule = rules[rule["then" if below else "else"]]
        return np.array(rule["set"], dtype=np.float64)

    def save(self, file: File) -> None:
        """Writes the .json file that a model's `controller` names."""
        if Path(file).suffix.lower() == ".c":
            raise ValueError("this writes JSON; for C, call hpz.control(model, controller='NAME.c')")
        Path(file).write_text(self._text, encoding="utf-8")

    def __repr__(self) -> str:
        return f"<Controller of {', '.join(self.controls)}: {len(self.data['rules'])} rules>"

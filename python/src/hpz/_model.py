"""Turns Python's values into the texts that hpz reads."""

import csv
import json
import math
import os
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import TypeAlias

import numpy as np

from hpz._process import InputError

File: TypeAlias = str | os.PathLike[str]

Model: TypeAlias = File | Mapping[str, object]
"""A model's file, or a dictionary with the keys of one."""

_NAMING_FILES = ("networks", "matrices", "file", "controller")


def _plain(value: object, place: str, names_file: bool = False) -> object:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
        if isinstance(value, np.generic):
            # Python has no float as long as this one.
            value = str(value)
    if isinstance(value, os.PathLike) or (names_file and isinstance(value, str) and Path(value).suffix[1:].isalpha()):
        file = Path(value)
        return str(file.absolute()) if isinstance(value, os.PathLike) or file.is_file() else value
    if isinstance(value, Mapping):
        return {
            str(key): _plain(item, f"{place}[{key!r}]", names_file or key in _NAMING_FILES)
            for key, item in value.items()
        }
    if isinstance(value, list | tuple | range):
        return [_plain(item, f"{place}[{i}]", names_file) for i, item in enumerate(value)]
    if isinstance(value, Fraction | Decimal):
        return str(value)
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(f"{place} is {value}, but a finite number is needed")
    if value is None or isinstance(value, str | int | float):
        return value
    raise InputError(f"{place} is a {type(value).__name__}, which a model cannot hold")


def text_of(value: object, place: str) -> str:
    """Returns a value as the command line writes it."""
    plain = _plain(value, place)
    return plain if isinstance(plain, str) else json.dumps(plain)


def save(model: Mapping[str, object], file: File) -> None:
    """Writes a model as JSON, which the hpz command reads. The files that it names become absolute."""
    Path(file).write_text(json.dumps(_plain(model, "model")) + "\n", encoding="utf-8")


def _cell(value: object, place: str, gaps: bool) -> str:
    missing = value is None or (isinstance(value, float | np.floating) and math.isnan(value))
    return "" if gaps and missing else text_of(value, place)


def save_columns(columns: Mapping[str, object], file: Path, what: str, *, gaps: bool = False) -> Path:
    """Writes sequences of one length as the columns of a CSV. With `gaps`, None and NaN become empty cells."""
    cells = {}
    for name, column in columns.items():
        items = np.asarray(column, dtype=object)
        if items.ndim == 0:
            raise InputError(f"{what}[{name!r}] needs a value for each step")
        # A matrix has a column for each entry of a vector.
        parts = {f"{name}[{i}]": part for i, part in enumerate(items.T)} if items.ndim == 2 else {name: items}
        cells.update({key: [_cell(item, f"{what}[{key!r}]", gaps) for item in part] for key, part in parts.items()})
    lengths = {name: len(column) for name, column in cells.items()}
    if len(set(lengths.values())) > 1:
        raise InputError(f"the {what} differ in length: {lengths}")
    with file.open("w", encoding="utf-8", newline="") as out:
        csv.writer(out).writerows([list(cells), *zip(*cells.values(), strict=True)])
    return file

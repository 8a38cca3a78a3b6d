"""Turns a scenario, and the DataFrames in it, into Java's ScenarioSource. Java checks every value."""

from __future__ import annotations

import datetime
import json
import math
import numbers
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Union

import numpy as np
import pandas as pd

from ._jvm import java

Scenario = Union[Mapping[str, Any], str, "os.PathLike[str]"]
Records = Union[pd.DataFrame, str, "os.PathLike[str]"]
_NO_SCENARIO: Mapping[str, Any] = {}


def history(scenario: Scenario | pd.DataFrame | None, records: Records | None, overrides: Mapping[str, Any]) -> Any:
    """A scenario whose history has these records. Records may also stand in its place."""
    if isinstance(scenario, pd.DataFrame):
        if records is not None:
            raise TypeError("the records are given twice; the first argument is a scenario, or the records alone")
        scenario, records = None, scenario
    if scenario is None and records is None:
        raise TypeError("give a scenario, records or both")
    if isinstance(records, pd.DataFrame):
        overrides = {**overrides, "history.file": records, "history.sheet": None}
    elif records is not None:
        overrides = {**overrides, "history.file": Path(records)}
    return source(_NO_SCENARIO if scenario is None else scenario, overrides, may_be_log=records is None)


def subject(*given: Any) -> str:
    """What a report is called: the name of the first file among its inputs."""
    paths = (Path(each) for each in given if isinstance(each, (str, os.PathLike)) and "\n" not in str(each))
    return next((path.stem for path in paths), "scenario")


def source(scenario: Scenario, overrides: Mapping[str, Any], may_be_log: bool = False) -> Any:
    """The scenario with some keys replaced."""
    tables: dict[str, pd.DataFrame] = {}
    sources = java("org.balkline.scenario.ScenarioSource")
    if scenario is _NO_SCENARIO:
        built = sources.ofLogNamed("records").in_(_path("."))
    elif isinstance(scenario, Mapping):
        # Java keeps the working folder that it started in, whatever os.chdir does later.
        built = sources.ofMap(_to_java(_plain(scenario, "", tables))).in_(_path("."))
    elif isinstance(scenario, str) and "\n" in scenario:
        built = sources.ofText(scenario).in_(_path("."))
    elif isinstance(scenario, (str, os.PathLike)):
        built = (sources.ofScenarioOrLog if may_be_log else sources.of)(_path(scenario))
    else:
        raise TypeError(f"a scenario is a dict, a path or lines of YAML, not a {type(scenario).__name__}")
    built = built.calledFrom(java("org.balkline.python.PythonCaller")())
    if overrides:
        plain = _plain(overrides, "", tables)
        written = {key: "" if value is None else json.dumps(value, ensure_ascii=False) for key, value in plain.items()}
        built = built.with_(_to_java(written))
    for name, table in tables.items():
        built = java("org.balkline.python.Frames").withTable(built, name, *_header_and_rows(table))
    return built


def _path(name: str | os.PathLike[str]) -> Any:
    return java("java.io.File")(os.path.join(os.getcwd(), name)).toPath()


def _plain(value: Any, key: str, tables: dict[str, pd.DataFrame]) -> Any:
    """The value as dicts, lists, text and None. A DataFrame goes into `tables`, and its name takes its place."""
    if isinstance(value, pd.DataFrame):
        name = f"the DataFrame for {key}"
        tables[name] = value
        return name
    if isinstance(value, Mapping) or (isinstance(value, pd.Series) and key.endswith("known_lost")):
        return {_name(name): _plain(item, f"{key}.{name}".lstrip("."), tables) for name, item in value.items()}
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return _plain(value.item(), key, tables)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        # In a list, NaN is how pandas writes a count that was not taken.
        return [None if pd.isna(item) is True else _plain(item, key, tables) for item in value]
    return _text(value, key)


def _name(name: Any) -> str:
    return _text(name, "a key") if isinstance(name, (datetime.date, np.datetime64)) else str(name)


def _text(value: Any, key: str) -> str:
    if isinstance(value, (datetime.datetime, np.datetime64)) and not pd.isna(value):
        # pandas has no type for a date, and uses midnight.
        moment = pd.Timestamp(value)
        return str(moment.date() if moment == moment.normalize() else moment)
    if isinstance(value, datetime.tzinfo):
        return str(value)
    if isinstance(value, (bool, np.bool_)):
        return str(value).lower()
    if isinstance(value, datetime.timedelta):
        return _duration(value)
    if isinstance(value, numbers.Real):
        return ".inf" if value == math.inf else str(value).removesuffix(".0")
    if isinstance(value, os.PathLike):
        return os.path.join(os.getcwd(), os.fspath(value))
    if isinstance(value, (numbers.Number, datetime.date, datetime.time)):
        return str(value)
    raise ValueError(f"{key}: must be a number, text, a list, a dict or a DataFrame, but is a {type(value).__name__}")


def _duration(length: datetime.timedelta) -> str:
    minutes, seconds = divmod(abs(length.total_seconds()), 60)
    sign = "-" if length.total_seconds() < 0 else ""
    return f"{sign}{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}".rstrip("0").rstrip(".")


def _header_and_rows(table: pd.DataFrame) -> tuple[Any, str]:
    if isinstance(table.index, pd.DatetimeIndex) and table.index.name is None:
        table = table.rename_axis("start")
    if list(table.columns) == list(range(table.shape[1])):
        # These count from 0, and would be mistaken for a scenario's positions, which count from 1.
        table = table.rename(columns=lambda number: f"column {number + 1}")
    named = [name for name in table.index.names if name is not None and name not in table.columns]
    table = table.reset_index(named) if named else table.copy(deep=False)
    header = [str(name) for name in table.columns]
    table.columns = range(len(header))
    for column in table.select_dtypes("timedelta"):
        table[column] = table[column].map(_duration, na_action="ignore")
    return _to_java(header), table.to_csv(header=False, index=False, lineterminator="\r\n")


def _to_java(value: Any) -> Any:
    if isinstance(value, dict):
        keys = java("java.util.LinkedHashMap")()
        for name, item in value.items():
            keys.put(name, _to_java(item))
        return keys
    if isinstance(value, list):
        items = java("java.util.ArrayList")()
        for item in value:
            items.add(_to_java(item))
        return items
    return value

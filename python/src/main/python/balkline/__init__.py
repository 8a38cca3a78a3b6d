"""Queues with balking: how many left, given how many joined.

Each function takes a scenario, which is a dict, the path of a YAML or JSON file, or lines of YAML, and returns a
DataFrame. A DataFrame can stand wherever a scenario names a table. Any further keyword replaces that key of the
scenario, and None removes it.

`backend`, `engine` and `threads` are the command's options of those names. Bad input raises ValueError.
"""

from __future__ import annotations

import operator
import os
import warnings
from pathlib import Path
from typing import Any, Literal, get_args

import pandas as pd

from ._errors import ResultWarning, SolveError
from ._jvm import finish, java, running
from ._result import frame
from ._source import Scenario, source

__all__ = ["ResultWarning", "Scenario", "SolveError", "estimate", "solve", "staff"]

_Backend = Literal["auto", "scalar", "simd", "native"]
_Engine = Literal["auto", "counts", "frequencies"]
_SolveRows = Literal["time", "period"]
_EstimateRows = Literal["day", "period"]
_COMMANDS = "org.balkline.python.Commands"


def solve(
    scenario: Scenario,
    *,
    by: _SolveRows = "time",
    backend: _Backend = "auto",
    engine: _Engine = "auto",
    threads: int | None = None,
    **keys: Any,
) -> pd.DataFrame:
    """The queue, with a row for each time or for each period. `attrs` has the values of the whole day."""
    by_period = _one_of("by", by, _SolveRows) == "period"
    with running():
        return _answer(java(_COMMANDS).solve(source(scenario, keys), _solver(backend, engine, threads), by_period))


def estimate(
    scenario: Scenario,
    records: pd.DataFrame | str | os.PathLike[str] | None = None,
    *,
    by: _EstimateRows = "day",
    sensitivity: bool = True,
    backend: _Backend = "auto",
    engine: _Engine = "auto",
    threads: int | None = None,
    **keys: Any,
) -> pd.DataFrame:
    """The customers lost on each past day, or in each of its intervals.

    `records` takes the place of the file in the scenario's `history`. `attrs` has the total, the fitted `scenario`, and
    the total under other assumptions unless `sensitivity` is False.
    """
    by_period = _one_of("by", by, _EstimateRows) == "period"
    if isinstance(records, pd.DataFrame):
        keys = {**keys, "history.file": records, "history.sheet": None}
    elif records is not None:
        keys = {**keys, "history.file": Path(records)}
    with running():
        solver = _solver(backend, engine, threads)
        return _answer(java(_COMMANDS).estimate(source(scenario, keys), solver, by_period, bool(sensitivity)))


def staff(
    scenario: Scenario,
    *,
    max_lost: float | None = None,
    service_level: float | None = None,
    min_servers: int = 1,
    max_servers: int | None = None,
    backend: _Backend = "auto",
    engine: _Engine = "auto",
    threads: int | None = None,
    **keys: Any,
) -> pd.DataFrame:
    """The servers that meet either target or both in every period. `attrs` has the staffed `scenario`."""
    with running():
        share, count = java("java.lang.Double"), java("java.lang.Integer")
        targets = (
            None if max_lost is None else share(float(max_lost)),
            None if service_level is None else share(float(service_level)),
            operator.index(min_servers),
            None if max_servers is None else count(operator.index(max_servers)),
        )
        return _answer(java(_COMMANDS).staff(source(scenario, keys), _solver(backend, engine, threads), *targets))


def _solver(backend: str, engine: str, threads: int | None) -> Any:
    solver = java("org.balkline.Solver").create()
    if _one_of("backend", backend, _Backend) != "auto":
        solver = solver.withBackend(java("org.balkline.Backend").valueOf(backend.upper()))
    if _one_of("engine", engine, _Engine) != "auto":
        solver = solver.withEngine(java("org.balkline.Engine").valueOf(engine.upper()))
    return solver if threads is None else solver.withThreads(operator.index(threads))


def _one_of(parameter: str, name: str, choices: Any) -> str:
    if name not in get_args(choices):
        raise ValueError(f"{parameter}: must be one of {', '.join(get_args(choices))}, but is {name!r}")
    return name


def _answer(call: Any) -> pd.DataFrame:
    result = frame(finish(call))
    for warning in result.attrs["warnings"]:
        warnings.warn(warning, ResultWarning, stacklevel=3)
    return result

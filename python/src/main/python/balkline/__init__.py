"""Queues with balking: how many left, given how many joined.

Each function takes a scenario, which is a dict, the path of a YAML or JSON file, or lines of YAML, and returns a
DataFrame or a page. A DataFrame can stand wherever a scenario names a table. Any further keyword replaces that key
of the scenario, and None removes it.

`backend`, `engine`, `proved` and `threads` are the command's options of those names. Bad input raises ValueError.
"""

from __future__ import annotations

import operator
import os
import warnings
from pathlib import Path
from typing import Any, Literal, get_args

import pandas as pd

from ._errors import ResultWarning, SolveError
from ._jvm import finish, java, load_vector_api, running
from ._result import Report, frame
from ._source import Records, Scenario, history, source, subject

__all__ = ["Report", "ResultWarning", "Scenario", "SolveError", "estimate", "report", "solve", "staff"]

_Backend = Literal["auto", "scalar", "simd", "native"]
_Engine = Literal["auto", "counts", "frequencies", "saddle"]
_SolveRows = Literal["time", "period"]
_EstimateRows = Literal["day", "period"]
_COMMANDS = "org.balkline.python.Commands"


def solve(
    scenario: Scenario,
    *,
    by: _SolveRows = "time",
    backend: _Backend = "auto",
    engine: _Engine = "auto",
    proved: bool = False,
    threads: int | None = None,
    **keys: Any,
) -> pd.DataFrame:
    """The queue, with a row for each time or for each period. `attrs` has the values of the whole day."""
    by_period = _one_of("by", by, _SolveRows) == "period"
    with running():
        solver = _solver(backend, engine, proved, threads)
        return _answer(java(_COMMANDS).solve(source(scenario, keys), solver, by_period))


def estimate(
    scenario: Scenario | pd.DataFrame | None = None,
    records: Records | None = None,
    *,
    by: _EstimateRows = "day",
    sensitivity: bool = True,
    parse_dates: bool = False,
    backend: _Backend = "auto",
    engine: _Engine = "auto",
    proved: bool = False,
    threads: int | None = None,
    **keys: Any,
) -> pd.DataFrame:
    """The customers lost on each past day, or in each of its intervals.

    `records` takes the place of the file in the scenario's `history`. Records can also come alone, with no scenario.
    `attrs` has the total, what was learnt, the fitted `scenario`, and the total under other assumptions unless
    `sensitivity` is False. With `parse_dates`, the column `date` holds timestamps and not text.
    """
    by_period = _one_of("by", by, _EstimateRows) == "period"
    with running():
        given, solver = history(scenario, records, keys), _solver(backend, engine, proved, threads)
        rows = _answer(java(_COMMANDS).estimate(given, solver, by_period, bool(sensitivity)))
    if parse_dates:
        rows["date"] = pd.to_datetime(rows["date"])
    return rows


def report(
    scenario: Scenario | pd.DataFrame | None = None,
    records: Records | None = None,
    *,
    output: str | os.PathLike[str] | None = None,
    backend: _Backend = "auto",
    engine: _Engine = "auto",
    proved: bool = False,
    threads: int | None = None,
    **keys: Any,
) -> Report:
    """The page of a history or of one day, as HTML that a notebook shows. `output` names a file to write it to as well.

    The scenario and the records are as for `estimate`.
    """
    with running():
        given, solver = history(scenario, records, keys), _solver(backend, engine, proved, threads)
        if output is not None:
            _check_output(Path(output), given)
        page = Report(_answer(java(_COMMANDS).report(subject(records, scenario), given, solver)).attrs["html"])
    if output is not None:
        Path(output).write_text(page, encoding="utf-8")
    return page


def staff(
    scenario: Scenario,
    *,
    max_lost: float | None = None,
    service_level: float | None = None,
    min_servers: int = 1,
    max_servers: int | None = None,
    backend: _Backend = "auto",
    engine: _Engine = "auto",
    proved: bool = False,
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
        solver = _solver(backend, engine, proved, threads)
        return _answer(java(_COMMANDS).staff(source(scenario, keys), solver, *targets))


def _check_output(output: Path, given: Any) -> None:
    if output.exists() and any(output.samefile(str(file)) for file in java(_COMMANDS).inputFiles(given).toArray()):
        raise ValueError(f"output: {output} is an input; choose another name")


def _solver(backend: str, engine: str, proved: bool, threads: int | None) -> Any:
    if backend == "simd" or (backend == "auto" and not java("org.balkline.Backend").NATIVE.isAvailable()):
        load_vector_api()
    solver = java("org.balkline.Solver").create()
    if _one_of("backend", backend, _Backend) != "auto":
        solver = solver.withBackend(java("org.balkline.Backend").valueOf(backend.upper()))
    if _one_of("engine", engine, _Engine) != "auto":
        solver = solver.withEngine(java("org.balkline.Engine").valueOf(engine.upper()))
    if proved:
        solver = solver.withProvedBound()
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

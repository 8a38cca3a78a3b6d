"""Queues with balking: how many left, given how many joined.

Each function takes a scenario, which is a dict, the path of a YAML or JSON file, or lines of YAML, and returns a
DataFrame or a page. A DataFrame can stand wherever a scenario names a table. Any further keyword replaces that key
of the scenario, and None removes it.

`backend`, `engine`, `proved` and `threads` are the command's options of those names. Bad input raises ValueError.
"""

from __future__ import annotations

import datetime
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

__all__ = ["Report", "ResultWarning", "Scenario", "SolveError", "estimate", "plan", "report", "solve", "staff"]

_Backend = Literal["auto", "scalar", "simd", "native"]
_Engine = Literal["auto", "counts", "frequencies", "saddle"]
_SolveRows = Literal["time", "period"]
_EstimateRows = Literal["day", "period"]
_PlanRows = Literal["shift", "period", "day"]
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
            _check_output("output", Path(output), given)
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


def plan(
    scenario: Scenario | pd.DataFrame | None = None,
    records: Records | None = None,
    *,
    from_: str | datetime.date | None = None,
    days: int | None = None,
    max_lost: float | None = None,
    service_level: float | None = None,
    min_servers: int = 1,
    max_servers: int | None = None,
    by: _PlanRows = "shift",
    backtest: int | None = None,
    report: str | os.PathLike[str] | None = None,
    parse_dates: bool = False,
    backend: _Backend = "auto",
    engine: _Engine = "auto",
    proved: bool = False,
    threads: int | None = None,
    **keys: Any,
) -> pd.DataFrame:
    """Shifts for days to come, with a row for each shift, period or day. `attrs` has the totals.

    The scenario and the records are as for `estimate`, or the scenario is a saved fit. The plan covers seven `days`
    from the date `from_`. With `money` and no target, it is the most profitable. `report` names a
    file for its page. With `backtest`, there is instead a row for each of that many past weeks.
    """
    kind = _one_of("by", by, _PlanRows)
    if backtest is not None and (from_, days, kind, report) != (None, None, "shift", None):
        raise ValueError("backtest: has a row for each past week, so it takes no from_, days, by or report")
    with running():
        given, solver = history(scenario, records, keys), _solver(backend, engine, proved, threads)
        planner = java("org.balkline.plan.ShiftPlanner").of(given).withMinServers(operator.index(min_servers))
        planner = planner if max_servers is None else planner.withMaxServers(operator.index(max_servers))
        planner = planner if max_lost is None else planner.withMaxLost(float(max_lost))
        planner = planner if service_level is None else planner.withServiceLevel(float(service_level))
        planner = planner if from_ is None else planner.withFrom(_date("from_", from_))
        planner = planner if days is None else planner.withDays(operator.index(days))
        if report is not None:
            _check_output("report", Path(report), given)
        if backtest is None:
            rows_by = java("org.balkline.plan.ShiftPlan$By").valueOf(kind.upper())
            title = None if report is None else subject(records, scenario)
            rows = _answer(java(_COMMANDS).plan(planner, solver, rows_by, title))
        else:
            rows = _answer(java(_COMMANDS).backtest(planner, solver, operator.index(backtest)))
    if report is not None:
        Path(report).write_text(rows.attrs.pop("html"), encoding="utf-8")
    if parse_dates:
        rows[rows.columns[0]] = pd.to_datetime(rows[rows.columns[0]])
    return rows


def _date(parameter: str, given: str | datetime.date) -> Any:
    try:
        date = given if isinstance(given, datetime.date) else datetime.date.fromisoformat(given)
    except ValueError:
        raise ValueError(f"{parameter}: must be a date such as 2025-05-26, but is {given!r}") from None
    return java("java.time.LocalDate").of(date.year, date.month, date.day)


def _check_output(parameter: str, output: Path, given: Any) -> None:
    if output.exists() and any(output.samefile(str(file)) for file in java(_COMMANDS).inputFiles(given).toArray()):
        raise ValueError(f"{parameter}: {output} is an input; choose another name")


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

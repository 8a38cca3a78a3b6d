"""Queues with balking: how many left, given how many joined.

Each function takes a scenario, which is a dict, the path of a YAML or JSON file, or lines of YAML, and returns a
DataFrame. A DataFrame can stand wherever a scenario names a table. Any further keyword replaces that key of the
scenario, and None removes it.

`backend`, `engine` and `threads` are the command's options of those names. Bad input raises ValueError.
"""

from __future__ import annotations

import operator
import warnings
from typing import Any, Literal, get_args

import pandas as pd

from ._errors import ResultWarning, SolveError
from ._jvm import finish, java, running
from ._result import frame
from ._source import Scenario, source

__all__ = ["ResultWarning", "Scenario", "SolveError", "solve"]

_Backend = Literal["auto", "scalar", "simd", "native"]
_Engine = Literal["auto", "counts", "frequencies"]
_CALL = "org.balkline.python.Call"


def solve(
    scenario: Scenario,
    *,
    backend: _Backend = "auto",
    engine: _Engine = "auto",
    threads: int | None = None,
    **keys: Any,
) -> pd.DataFrame:
    """The queue over time, with a row for each time. `attrs` has `log_probability` and `error_bound`."""
    with running():
        return _answer(java(_CALL).solve(source(scenario, keys), _solver(backend, engine, threads)))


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

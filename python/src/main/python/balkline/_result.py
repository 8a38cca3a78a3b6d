"""Turns Java's ResultTable into a DataFrame, and holds a report's page."""

from __future__ import annotations

import html
from typing import Any

import numpy as np
import pandas as pd

from ._jvm import java


class Report(str):
    """A whole page of HTML, which needs no other file."""

    def __repr__(self) -> str:
        return f"<balkline.Report of {len(self):,} characters>"

    def _repr_html_(self) -> str:
        # A frame keeps the page's style and scripts apart from the notebook's.
        return f'<iframe srcdoc="{html.escape(self)}" style="width: 100%; height: 800px; border: 0"></iframe>'


def frame(table: Any) -> pd.DataFrame:
    """The table, with its summary and warnings in `attrs`."""
    columns = enumerate(table.columns().toArray())
    result = pd.DataFrame({str(each.name()): _column(table, at, str(each.type())) for at, each in columns})
    result.attrs = {**_value(table.summary()), "warnings": _value(table.warnings())}
    return result


def _column(table: Any, index: int, kind: str) -> Any:
    frames = java("org.balkline.python.Frames")
    if kind not in ("NUMBER", "INTEGER"):
        return [_value(cell) for cell in frames.cells(table, index)]
    values = np.array(frames.numbers(table, index), dtype=np.float64)
    return values.astype(np.int64) if kind == "INTEGER" and not np.isnan(values).any() else values


def _value(value: Any) -> Any:
    """Python's own types, which outlive Java and can be pickled."""
    if value is None:
        return None
    if isinstance(value, java("java.lang.Boolean")):
        return bool(value)
    if isinstance(value, float):
        return float(value)
    if isinstance(value, int):
        return int(value)
    if isinstance(value, java("java.util.Map")):
        return {str(key): _value(value.get(key)) for key in value.keySet().toArray()}
    if isinstance(value, java("java.util.List")):
        return [_value(item) for item in value.toArray()]
    return str(value)

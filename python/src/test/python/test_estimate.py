"""estimate, with records in each form that Python can give."""

from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest

import balkline

HISTORY = {"open": "08:00-10:00", "profiles": "all"}
SHOP = {"time_unit": "minute", "service": {"mean": 2}, "join_probability": "max(1 - n/4, 0)", "history": HISTORY}
RANDOM = np.random.default_rng(1)
MINUTES = 1440 * RANDOM.integers(6, size=150) + RANDOM.integers(480, 600, size=150)
SALES = pd.DataFrame({"time": pd.Timestamp("2026-03-02") + pd.to_timedelta(MINUTES, "min"), "item": "bread"})


def estimate(records: Any, **keys: Any) -> Any:
    return balkline.estimate(SHOP, records, sensitivity=False, **keys)


def test_a_dataframe_gives_what_its_file_gives(tmp_path: Path) -> None:
    SALES.to_csv(tmp_path / "sales.csv", index=False)
    days = estimate(SALES)
    assert list(days.served) == list(np.bincount(MINUTES // 1440))
    assert days.mean_lost.sum() == pytest.approx(days.attrs["mean_lost"])
    assert days.equals(estimate(tmp_path / "sales.csv"))
    assert days.equals(estimate(None, history={**HISTORY, "file": SALES}))


def test_times_as_an_index_in_a_zone_or_without_a_header() -> None:
    days = estimate(SALES)
    assert days.equals(estimate(SALES.set_index("time").rename_axis(None)))
    assert days.equals(estimate(SALES.assign(time=SALES.time.dt.tz_localize("Asia/Tokyo"))))
    nameless = pd.DataFrame({0: SALES.time, 1: SALES.time + pd.Timedelta(days=9)})
    assert days.equals(estimate(nameless, history={**HISTORY, "columns": {"time": 1}}))


def test_timestamps_and_zones_stand_for_dates_and_names() -> None:
    utc = SALES.assign(time=SALES.time.dt.tz_localize("Asia/Tokyo").dt.tz_convert("UTC"))
    keys = {**HISTORY, "time_zone": ZoneInfo("Asia/Tokyo"), "skip_dates": [pd.Timestamp("2026-03-03")]}
    days = estimate(utc, history=keys, parse_dates=True)
    assert list(days.date.dt.day) == [2, 4, 5, 6, 7]
    assert list(days.served) == list(estimate(SALES).served.drop(1))


def test_records_need_no_scenario(tmp_path: Path) -> None:
    SALES.to_csv(tmp_path / "sales.csv", index=False)
    keys: dict[str, Any] = {key: value for key, value in SHOP.items() if key != "time_unit"}
    assert balkline.estimate(SALES, sensitivity=False, **keys).equals(estimate(SALES))
    assert balkline.estimate(tmp_path / "sales.csv", sensitivity=False, **keys).equals(estimate(SALES))


def test_a_call_log_shows_its_own_service_and_a_till_log_is_told_what_to_pass() -> None:
    calls = pd.read_csv(Path(__file__).parents[4] / "examples" / "calls.csv")
    for column in ("arrived", "start", "end"):
        calls[column] = pd.to_datetime(calls.date + " " + calls[column])
    counted = pd.Series([31], index=pd.to_datetime(["2025-03-04"]))
    days = balkline.estimate(calls.drop(columns="date"), history={"known_lost": counted}, money={"per_customer": 2})
    assert days.attrs["method"] == "times"
    assert days.attrs["fits"][0]["learnt"]["service_mean"]["estimate"] == pytest.approx(3.5, rel=0.05)
    assert days.mean_lost[1] == pytest.approx(31)
    assert days.attrs["mean_margin_lost"] == pytest.approx(2 * days.attrs["mean_lost"])
    with pytest.raises(ValueError, match=r'servers=2, patience=5, \*\*\{"service.mean": 3\}$'):
        balkline.estimate(SALES)


def test_a_report_is_a_page_and_replaces_no_input(tmp_path: Path) -> None:
    log, file = tmp_path / "sales.csv", tmp_path / "page.html"
    SALES.to_csv(log, index=False)
    page = balkline.report(SHOP, log, output=file)
    assert f"About {estimate(SALES).attrs['mean_lost']:.0f} customers" in page
    assert file.read_text(encoding="utf-8") == page
    assert page._repr_html_().startswith("<iframe")
    with pytest.raises(ValueError, match="is an input"):
        balkline.report(SHOP, log, output=log)
    assert "Balkline report" in balkline.report({"horizon": 5, "arrival_rate": 1, "service": {"mean": 1}, "joined": 4})


def test_counts_by_interval() -> None:
    periods = estimate(SALES, by="period")
    assert list(periods.start) == ["08:00", "09:00"] * 6
    counts = periods[["date", "start", "served"]].astype({"served": float})
    assert estimate(counts, by="period").equals(periods)


def test_the_fitted_scenario_solves_and_the_total_is_varied() -> None:
    days = balkline.estimate(SHOP, SALES)
    assert list(days.attrs["scenario_by_profile"]) == ["all"]
    assert balkline.solve(days.attrs["scenario"]).mean_departed.iloc[-1] == pytest.approx(25, rel=0.05)
    assert min(each.get("mean_lost", np.inf) for each in days.attrs["sensitivity"]) < days.attrs["mean_lost"]


def test_several_sites_have_no_one_scenario() -> None:
    days = estimate(pd.concat([SALES.assign(site="north"), SALES.assign(site="south")]))
    assert list(days.site) == ["north"] * 6 + ["south"] * 6
    assert "scenario" not in days.attrs
    assert "2 sites" in days.attrs["notes"][-1]
    assert days.attrs["notes"][-1].endswith('**{"history.where": {"site": "north"}}')


def test_doubts_are_warnings_and_faults_are_value_errors() -> None:
    with pytest.warns(balkline.ResultWarning, match="nobody can be lost"):
        estimate(SALES, join_probability=None)
    with pytest.warns(balkline.ResultWarning, match="left out 1 row.*line 152.*soon"):
        estimate(pd.concat([SALES.astype(str), pd.DataFrame({"time": ["soon"], "item": ["tea"]})]))
    with pytest.raises(ValueError, match="DataFrame.*no column 'clock'"):
        estimate(SALES, history={**HISTORY, "columns": {"time": "clock"}})
    with pytest.raises(ValueError, match="by: must be one of day, period"):
        estimate(SALES, by="week")

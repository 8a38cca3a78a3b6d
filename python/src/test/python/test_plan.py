"""plan, from one day's scenario and from records."""

import datetime
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import balkline

SHOP = {"time_unit": "minute", "service": {"mean": 2}, "patience": 4, "shifts": {"lengths": [120, 180]}}
DAY = {**SHOP, "periods": pd.DataFrame({"start": ["08:00", "09:00", "10:00"], "arrivals": [20, 60, 20]})}


def test_the_shifts_give_the_servers_that_meet_the_target(tmp_path: Path) -> None:
    page = tmp_path / "plan.html"
    shifts = balkline.plan(DAY, from_="2025-05-26", days=1, max_lost=0.1, report=page)
    periods = balkline.plan(DAY, from_=pd.Timestamp("2025-05-26"), days=1, max_lost=0.1, by="period")
    assert list(shifts.columns[:5]) == ["date", "start", "end", "break_start", "servers"]
    on_duty = [shifts.servers[(shifts.start <= hour) & (hour < shifts.end)].sum() for hour in periods.start]
    assert on_duty == list(periods.servers)
    assert periods.lost_share.max() <= 0.1
    assert f"{periods.servers.sum()} paid hours" in page.read_text(encoding="utf-8")
    assert "html" not in shifts.attrs


@pytest.mark.filterwarnings("ignore::balkline.ResultWarning")
def test_records_give_a_forecast_and_a_backtest() -> None:
    random = np.random.default_rng(1)
    seconds = 86400 * random.integers(28, size=840) + random.integers(8 * 3600, 11 * 3600, size=840)
    sales = pd.DataFrame({"time": pd.Timestamp("2026-03-02") + pd.to_timedelta(seconds, "s")})
    money = {"per_customer": 5, "per_server_hour": 12}
    events = [{"dates": [datetime.date(2026, 3, 31)], "closed": True}]
    days = balkline.plan(SHOP, sales, days=3, by="day", servers=2, money=money, events=events, parse_dates=True)
    assert list(days.date) == [pd.Timestamp("2026-03-30"), pd.Timestamp("2026-04-01")]
    assert days.forecast.between(25, 37).all()
    assert days.attrs["aim"] == "most_profit"
    assert list(balkline.plan(SHOP, sales, backtest=1, servers=2).week) == ["2026-03-23"]


@pytest.mark.parametrize(
    "arguments, message",
    [
        ({"from_": "2025-05-26"}, "needs a target"),
        ({"from_": "26 May", "max_lost": 0.1}, "from_: must be a date"),
        ({"max_lost": 0.1}, "from: is missing"),
        ({"from_": "2025-05-26", "max_lost": 5}, "max_lost"),
        ({"from_": "2025-05-26", "backtest": 2}, "takes no from_"),
    ],
)
def test_bad_arguments(arguments: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        balkline.plan(DAY, **arguments)

"""staff, and the table by period that it shares with solve."""

from typing import Any

import pandas as pd
import pytest

import balkline

HOURS = pd.DataFrame({"until": [60, 120, 180], "arrival_rate": [0.5, 2, 1]})
DESK = {"service": {"mean": 3}, "patience": 4, "wait_target": 0.5, "periods": HOURS}


def test_the_plan_meets_both_targets_when_it_is_solved() -> None:
    plan = balkline.staff(DESK, max_lost=0.05, service_level=0.8)
    assert plan.servers[1] > plan.servers[2] > plan.servers[0]
    assert plan.attrs["server_time"] == 60 * plan.servers.sum()
    day = balkline.solve(plan.attrs["scenario"], by="period")
    assert day.servers.equals(plan.servers)
    assert day.lost_share.max() <= 0.05 and day.service_level.min() >= 0.8


def test_the_fewest_servers() -> None:
    assert list(balkline.staff(DESK, max_lost=0.5, min_servers=7, max_servers=9).servers) == [7, 7, 7]


@pytest.mark.parametrize(
    "targets, message",
    [({}, "max_lost"), ({"max_lost": 5}, "max_lost"), ({"max_lost": 0.01, "max_servers": 2}, "max_")],
)
def test_a_bad_target_is_a_value_error(targets: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        balkline.staff(DESK, **targets)

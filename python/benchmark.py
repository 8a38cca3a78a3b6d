"""Measures what a warm call from Python costs beyond the solve in Java. Run it with the wheel installed."""

import statistics
import time
from pathlib import Path

import balkline

WARM_UP = 300
CALLS = 500
PAPER = {
    "horizon": 100,
    "joined": 100,
    "arrival_rate": 1.5,
    "service": {"mean": 1, "cv": 1},
    "join_probability": "max(1 - n/50, 0)",
    "times": [0, 25, 50, 100],
}


def measure(name: str, scenario: balkline.Scenario) -> None:
    """Java times the solve within each call, so the rest is reading the scenario, crossing over, and the DataFrame."""
    solves, extras = [], []
    for _ in range(WARM_UP + CALLS):
        began = time.perf_counter()
        result = balkline.solve(scenario)
        whole = time.perf_counter() - began
        solves.append(result.attrs["seconds"])
        extras.append(whole - solves[-1])
    solve, extra = (1000 * statistics.median(seconds[WARM_UP:]) for seconds in (solves, extras))
    print(f"{name}, {len(result)} times: {solve:.2f} ms in Java, and {extra:.2f} ms more from Python (medians)")


if __name__ == "__main__":
    measure("examples/paper.yaml", Path(__file__).parent.parent / "examples/paper.yaml")
    measure("The same as a dict", PAPER)

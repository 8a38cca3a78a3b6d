"""solve, and the way values and tables cross into Java. These test the installed wheel."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import balkline

EXAMPLES = Path(__file__).parents[4] / "examples"
MODEL = {"service": {"mean": 1, "cv": 1}, "join_probability": "max(1 - n/50, 0)"}
PAPER = {**MODEL, "horizon": 100, "joined": 100, "arrival_rate": 1.5, "times": [0, 25, 50, 100]}
PERIODS = [{"until": 30, "arrival_rate": 1.234}, {"until": 60, "arrival_rate": 2}]


def test_the_papers_example_on_the_c_kernel() -> None:
    day = balkline.solve(PAPER)
    assert list(day.t) == [0, 25, 50, 100]
    assert day.mean_balked.iloc[-1] == pytest.approx(41.479, abs=1e-3)
    assert np.exp(day.attrs["log_probability"]) == pytest.approx(0.0117, abs=1e-4)
    assert day.attrs["backend"] == "native"
    assert pickle.loads(pickle.dumps(day)).attrs == day.attrs


def test_a_path_and_keywords() -> None:
    expected = balkline.solve({**PAPER, "joined": 90, "service": {"mean": 1, "cv": 2}})
    dotted: dict[str, Any] = {"service.cv": 2}
    assert balkline.solve(EXAMPLES / "paper.yaml", joined=90, **dotted).equals(expected)
    assert balkline.solve(str(EXAMPLES / "paper.yaml"), joined=None).attrs["log_probability"] == 0


def test_lines_of_yaml() -> None:
    assert balkline.solve((EXAMPLES / "paper.yaml").read_text()).equals(balkline.solve(PAPER))


def test_numpy_values() -> None:
    day = balkline.solve({**PAPER, "joined": np.int64(100), "horizon": np.float32(100), "times": np.array([100.0])})
    assert day.mean_balked[0] == pytest.approx(41.479, abs=1e-3)


def test_a_dataframe_stands_for_a_table() -> None:
    expected = balkline.solve({**MODEL, "periods": PERIODS})
    table = pd.DataFrame(PERIODS)
    assert balkline.solve({**MODEL, "periods": table}).equals(expected)
    assert balkline.solve(MODEL, periods=table.set_index("until")).equals(expected)
    assert balkline.solve(MODEL, periods={"file": table.assign(note='a "b",\nc')}).equals(expected)
    assert table.equals(pd.DataFrame(PERIODS))


def test_a_time_index_gives_the_starts() -> None:
    table = pd.DataFrame({"arrivals": [30, 60]}, index=pd.date_range("2026-03-02 08:00", periods=2, freq="30min"))
    day = balkline.solve(MODEL, time_unit="minute", periods=table)
    assert (day.t.iloc[-1], day.mean_arrived.iloc[-1]) == pytest.approx((60, 90))


def test_files_are_found_after_a_change_of_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    expected = balkline.solve(MODEL, periods=PERIODS)
    pd.DataFrame(PERIODS).to_csv(tmp_path / "périodes.csv", index=False)
    monkeypatch.chdir(tmp_path)
    assert balkline.solve(MODEL, periods="périodes.csv").equals(expected)


@pytest.mark.parametrize(
    "keys, message",
    [
        ({"joined": -1}, "joined: .*-1"),
        ({"joined": float("nan")}, "joined: .*nan"),
        ({"horizn": 1}, "horizon"),
        ({"service": object()}, "service: must be a number"),
        ({"join_probability": lambda n: 1}, "join_probability: .*function"),
        ({"backend": "gpu"}, "backend: must be one of"),
        ({"threads": 0}, "threads"),
        ({"arrival_rate": None, "periods": pd.DataFrame({"until": [100], "arrival_rate": [-2]})}, "DataFrame.*-2"),
    ],
)
def test_bad_input_is_a_value_error(keys: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        balkline.solve(PAPER, **keys)


def test_a_missing_file_is_a_value_error() -> None:
    with pytest.raises(ValueError, match="absent.yaml: no such file"):
        balkline.solve("absent.yaml")


def test_a_back_end_by_name_runs() -> None:
    assert balkline.solve(PAPER, backend="scalar").attrs["backend"] == "scalar"
    assert balkline.solve(PAPER, backend="simd").attrs["backend"] == "simd"
    with pytest.raises(ValueError, match="backend: must be one of"):
        balkline.solve(PAPER, backend="gpu")  # type: ignore[arg-type]


def test_calls_from_several_threads() -> None:
    with ThreadPoolExecutor(4) as pool:
        calls = [pool.submit(balkline.solve, PAPER, joined=joined, threads=1) for joined in range(90, 98)]
        assert [call.result().mean_joined.iloc[-1] for call in calls] == pytest.approx(range(90, 98))


def test_the_engine_is_chosen_and_a_proved_bound_rules_out_the_saddle() -> None:
    day = {"horizon": 1000, "arrival_rate": 1.5, "service": {"mean": 1}, "join_probability": "max(1 - n/20, 0)"}
    fast = balkline.solve(day, joined=1000, engine="saddle")
    proved = balkline.solve(day, joined=1000, proved=True)
    assert (fast.attrs["engine"], fast.attrs["error_is"], proved.attrs["error_is"]) == ("saddle", "estimated", "proved")
    assert fast.mean_balked.iloc[-1] == pytest.approx(proved.mean_balked.iloc[-1], rel=1e-9)
    with pytest.raises(ValueError, match="saddle"):
        balkline.solve(day, joined=1000, engine="saddle", proved=True)

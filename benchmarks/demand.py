"""Ten years of 15-minute readings through read_demand, beside pandas: `python -m benchmarks.demand`."""

import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

import hydrokit as hk

STAMP = "%d/%m/%Y %H:%M"
TARGET = 3.0  # s


def best_of_three(read):
    """The least wall time, and the least processor time, which other programs disturb less."""
    runs = []
    for _ in range(3):
        wall, processor = time.perf_counter(), time.process_time()
        read()
        runs.append((time.perf_counter() - wall, time.process_time() - processor))
    return np.min(runs, axis=0)


def main():
    times = pd.date_range("2015-01-01", "2024-12-31 23:45", freq="15min", tz="Europe/Lisbon").tz_localize(
        None
    )
    random = np.random.default_rng(0)
    flow = (720 * hk.demand_pattern()[times.hour] * random.normal(1, 0.05, len(times))).round(2)
    flow[random.random(len(times)) < 0.01] = np.nan
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "meter.csv")
        frame = pd.DataFrame({"time": times.strftime(STAMP), "flow (L/s)": flow})
        frame.to_csv(path, index=False, na_rep="#N/A", encoding="utf-8")
        record = hk.read_demand(path)
        assert np.isclose(1000 * record.mean, np.nanmean(flow)) and record.missing == np.isnan(flow).sum()
        print(f"{len(times):,} rows, {path.stat().st_size / 1e6:.1f} MB; the target is {TARGET:g} s")
        timings = {
            "hk.read_demand": best_of_three(lambda: hk.read_demand(path)),
            "pandas.read_csv, dates left as text": best_of_three(lambda: pd.read_csv(path)),
            "pandas.read_csv, told the date format": best_of_three(
                lambda: pd.read_csv(path, parse_dates=["time"], date_format=STAMP)
            ),
        }
    for name, (wall, processor) in timings.items():
        ratio = timings["hk.read_demand"][1] / processor
        print(
            f"{name:38} {wall:5.2f} s ({processor:.2f} s of processor; read_demand takes {ratio:.1f} times that)"
        )


if __name__ == "__main__":
    main()

"""read_demand, on records as loggers and spreadsheets write them."""

import csv
import statistics
from collections import defaultdict
from datetime import datetime, timedelta

import numpy as np
import openpyxl
import pandas as pd
import pytest

import hydrokit as hk
from hydrokit.course import copy_course

from .support import outside

# From Friday 2 February, so that every date could be read with day and month swapped
TIMES = [datetime(2024, 2, 2) + timedelta(hours=hour) for hour in range(96)]
FLOWS = [10.5 + time.hour + 20 * (time.day == 3 and time.hour == 9) for time in TIMES]


def text(times=TIMES, flows=FLOWS, stamp="%Y-%m-%d %H:%M", header="time,flow (L/s)"):
    return "\n".join([header, *(f"{time:{stamp}},{flow}" for time, flow in zip(times, flows, strict=True))])


def assert_clean(record):
    assert record.time.tolist() == TIMES
    assert 1000 * record.flow == pytest.approx(FLOWS)


@pytest.mark.parametrize(
    "stamp",
    [
        *("%d/%m/%Y %H:%M", "%m/%d/%Y %I:%M:%S %p", "%d.%m.%y %H:%M", "%y-%m-%d %H:%M", "%d-%b-%Y %Hh%M"),
        *(
            "%Y-%m-%dT%H:%M:%S.000-03:00",
            "%Y%m%dT%H%M%SZ",
            '"%A, %B %d, %Y %H:%M"',
            "%d de fevereiro de %Y %Hh",
        ),
    ],
)
def test_dates_in_any_spelling(stamp):
    assert_clean(hk.read_demand(text(stamp=stamp)))
    assert_clean(hk.read_demand(text(stamp=stamp).replace(" 0", " ").replace("/0", "/")))


@pytest.mark.parametrize(
    "content",
    [
        text(stamp="%d/%m/%Y,%H:%M", header="Data,Hora,Vazão [l/s]"),
        text(header="Meter data,North\nFrom,2024-02-02\nTo,2024-02-05\n\nZeit,Q_Ls"),
        text(header="time,flow\n,L/s"),
        text(header="time,flow (L/s)\n-,-"),
        text(header=",flow (L/s)") + "\nMean,22.2",
        text(header="time,flow (L/s)").replace(",", ";").replace(".", ","),
        text(TIMES[::-1], FLOWS[::-1]),
        text(TIMES + TIMES[30:60], FLOWS + FLOWS[30:60]),
        text(flows=[f"{flow},31,ok" for flow in FLOWS], header="time,flow (L/s),pressure (m),status"),
        text([45324 + hour / 24 for hour in range(96)], stamp=".6f"),
        text().replace("2024-02-03 00:00", "2024-02-02 24:00").replace("04 00:00", "04"),
    ],
    ids=[
        "two columns",
        "titles",
        "units row",
        "dashes",
        "footer",
        "semicolons",
        "newest first",
        "pasted twice",
        "extras",
        "serials",
        "midnight",
    ],
)
def test_layouts(content):
    assert_clean(hk.read_demand(content))


@pytest.mark.parametrize("apart", [False, True])
def test_a_workbook(tmp_path, apart):
    book = openpyxl.Workbook()
    book.active.append(["North district"])
    book.active.append(["date", *["time"] * apart, "flow (m³/h)"])
    for time, flow in zip(TIMES, FLOWS, strict=True):
        book.active.append([*([time.date(), time.time()] if apart else [time]), 3.6 * flow])
    book.save(tmp_path / "meter.xlsx")
    assert_clean(hk.read_demand(tmp_path / "meter.xlsx"))


def test_figures_against_a_hand_calculation():
    record = hk.read_demand(text())
    mean, peak_day = 22 + 20 / 96, 22 + 20 / 24
    assert (record.mean, record.night_flow) == pytest.approx((mean / 1000, 0.0105))
    assert (record.peak_day, record.step, record.missing) == ("2024-02-03", 3600, 0)
    assert (record.daily_peak_factor, record.hourly_peak_factor) == pytest.approx(
        (peak_day / mean, 39.5 / peak_day)
    )
    assert (record.weekday_pattern[9], record.weekend_pattern[9]) == pytest.approx((19.5 / 528, 29.5 / 538))
    assert record.exceeded([0, 0.5, 1]) == pytest.approx([0.0395, 0.0225, 0.0105])


def test_gaps_are_counted_and_never_read_as_zero():
    flows = ["#N/A", "", "-9999", *[8] * 93]
    record = hk.read_demand(text(TIMES[:40] + TIMES[45:], flows[:40] + flows[45:], "%d/%m/%Y %H:%M"))
    assert (record.missing, record.missing_share, record.mean) == pytest.approx((8, 8 / 96, 0.008))
    assert np.isnan(record.flow[:3]).all() and np.isnan(record.daily_flow).tolist() == [
        True,
        True,
        False,
        False,
    ]


@pytest.mark.parametrize(
    "zone", ["Europe/Lisbon", "Europe/Rome", "America/Sao_Paulo", "America/New_York", "Australia/Sydney"]
)
def test_clock_changes_are_neither_gaps_nor_copies(zone):
    times = pd.date_range("2017-01-01", "2017-12-31 23:30", freq="30min", tz=zone).tz_localize(None)
    record = hk.read_demand(text(times.to_pydatetime(), [5] * len(times), "%d/%m/%Y %H:%M"))
    assert (record.missing, len(record.flow)) == (0, 365 * 48)
    assert sum("clocks went" in note for note in record.notes) == 2


def test_a_finer_step_does_not_outweigh_a_coarser_one():
    fine = [TIMES[48] + timedelta(minutes=15 * step) for step in range(192)]
    record = hk.read_demand(text(TIMES[:48] + fine, [10] * 48 + [30] * 192))
    assert (record.mean, record.missing) == pytest.approx((0.020, 0), rel=0.01)


def test_daily_readings_give_a_peak_day_and_no_pattern():
    record = hk.read_demand("day,flow (m3/d)\n13/01/2024,900\n14/01/2024,1200\n15/01/2024,900")
    assert record.daily_peak_factor == pytest.approx(1.2)
    assert record.pattern is record.hourly_peak_factor is record.night_flow is None
    with pytest.raises(hk.HydrokitError, match="too coarse"):
        hk.plots.meter_record(record, "patterns")


TWO = "time,North (L/s),South (m3/h)\n2024-01-01 00:00,1,36\n2024-01-01 01:00,,36\n2024-01-01 02:00,3,72"


def test_meters_are_chosen_by_name_or_added_up():
    assert hk.read_demand(TWO, "north").mean == pytest.approx(0.002)
    assert hk.read_demand(TWO, ["North", "South"]).flow == pytest.approx([0.011, np.nan, 0.023], nan_ok=True)


@pytest.mark.parametrize(
    ("heading", "flow"), [("Q (Ml/d)", 1000 / 86400), ("Q (ML/day)", 1000 / 86400), ("q_m3h", 1 / 3600)]
)
def test_units_in_headings(heading, flow):
    assert hk.read_demand(text(flows=[1] * 96, header=f"time,{heading}")).mean == pytest.approx(flow)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (TWO, {}, "several columns"),
        (TWO, {"column": "Norht (L/s)"}, "Did you mean"),
        (TWO, {"column": "North", "unit": "m3/h"}, "but the heading says"),
        (text(header="time,flow"), {}, "states no unit"),
        (text(header="time,flow (1000 m3/d)"), {}, "states no unit"),
        (text(header="time,flow (thousand m3/d)"), {}, "states no unit"),
        (text(header="time,index"), {"unit": "m3"}, "unit of volume"),
        (text(TIMES[24:48], FLOWS[24:48], "%d/%m/%Y %H:%M"), {}, "2024-02-03 or 2024-03-02"),
        ("day,q (L/s)\n01/01/2024,1\n01/02/2024,2\n01/03/2024,3", {}, "2024-01-02 or 2024-02-01"),
        ("day,q (L/s)\n13/01/2024,1\n01/14/2024,2", {}, "line 3.*order of day and month"),
        (text().replace("02-04 05:00", "02-30 05:00"), {}, "line 55.*not a date"),
        (text().replace("02-04 05:00", "02-04 25:00"), {}, "line 55.*time of day"),
        (text(TIMES * 2, FLOWS + [1] * 96), {}, "two different readings"),
        (text(stamp="%Y-%m-%d"), {}, "two different readings"),
        (text(flows=["#N/A"] * 96), {"column": "flow"}, "fewer than two"),
        (text(flows=["1,234"] * 96).replace(":00,", ":00;").replace("e,", "e;"), {}, "Pass decimal="),
        (text().split("\n", 1)[1], {"unit": "L/s"}, "no header"),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else "",
)
def test_refusals(content, options, message):
    with pytest.raises(hk.HydrokitError, match=message):
        hk.read_demand(content, **options)


def test_the_lessons_record_travels_with_a_copy_of_the_course(tmp_path):
    copy_course(tmp_path)
    path = tmp_path / "notebooks" / "data" / "town_meter.csv"
    assert hk.read_demand(path).missing == path.read_text(encoding="utf-8").count("#N/A")


@pytest.mark.parametrize("column", [f"dma_{letter}" for letter in "abcdefghij"])
def test_the_public_record_against_the_standard_library(column):
    path = outside("demand/bwdf_InflowData_1.csv")
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = [
            (datetime.strptime(row["date_time"], "%d/%m/%Y %H:%M"), row[column])
            for row in csv.DictReader(file)
        ]
    by_hour = defaultdict(list)
    for time, cell in rows:
        if cell and time.weekday() < 5:
            by_hour[time.hour].append(float(cell))
    weekday = np.array([statistics.fmean(by_hour[hour]) for hour in range(24)])

    record = hk.read_demand(path, column, "L/s")
    assert record.time.tolist() == [time for time, _ in rows]
    assert record.missing == sum(not cell for _, cell in rows)
    assert 1000 * record.mean == pytest.approx(
        statistics.fmean(float(cell) for _, cell in rows if cell), rel=1e-12
    )
    assert record.weekday_pattern == pytest.approx(weekday / weekday.sum(), rel=1e-12)

"""What a meter's readings say about a town: patterns, peaks and night flow."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..errors import HydrokitError
from ..units import Array, Quantity, Values, plain, values
from .results import Result, hidden, shown

Times: TypeAlias = NDArray[np.datetime64]

HOUR, DAY = 3600, 86400  # s
NIGHT_ENDS = 6  # o'clock
_NEIGHBOURS = 25  # intervals, whose median is the logger's step at that moment


@dataclass(frozen=True, repr=False, eq=False)
class DemandRecord(Result):
    """A meter record, in m³/s against the local clock. Gaps are left out of every figure.

    `time` and `flow` hold the file's rows in order of time, with NaN for an empty reading. `missing`
    counts those and the rows that are absent altogether.

    `pattern`, `weekday_pattern` and `weekend_pattern` are 24 shares of a day's volume from midnight.
    `days` lists every date, beside its `daily_flow` (the mean; NaN unless every hour has a reading) and its
    `daily_night_flow` (the lowest hourly mean before 06:00). `night_flow` is the median of the latter.
    `daily_peak_factor` is the peak day over the mean, and `hourly_peak_factor` that day's peak hour over its
    mean. A figure that the record is too short or too coarse to give is None.
    """

    time: Times = hidden()
    flow: Array = hidden()
    days: Times = hidden()
    daily_flow: Array = hidden()
    daily_night_flow: Array = hidden()
    pattern: Array | None = hidden()
    weekday_pattern: Array | None = hidden()
    weekend_pattern: Array | None = hidden()
    _duration: Array = hidden()
    meter: str = shown()
    period: str = shown()
    step: float = shown("time", "min")
    missing: int = shown()
    missing_share: float = shown("number", "%")
    mean: float = shown("flow", "L/s")
    night_flow: float | None = shown("flow", "L/s")
    peak_day: str | None = shown()
    daily_peak_factor: float | None = shown()
    hourly_peak_factor: float | None = shown()
    notes: tuple[str, ...] = ()

    def exceeded(self, share: Quantity) -> Values:
        """The duration curve: the flow that is reached or passed for this share of the time, from 0 to 1."""
        known = np.isfinite(self.flow)
        level = 1 - values("share", share, "number", least=0, most=1)
        return plain(
            np.quantile(self.flow[known], level, weights=self._duration[known], method="inverted_cdf")
        )


def summarise(meter: str, time: Times, flow: Array, notes: list[str]) -> DemandRecord:
    """The record of these readings, which may come in any order."""
    order = np.argsort(time, kind="stable")
    seconds, flow = time[order].astype("datetime64[s]").astype(np.int64), flow[order]
    seconds, flow = _without_copies(seconds, flow, notes)
    known = np.isfinite(flow)
    if len(np.unique(seconds[known])) < 2:
        raise HydrokitError(f'"{meter}" has fewer than two readings. Choose a column that holds flows.')
    duration, absent = _durations(seconds, notes)
    step, missing = float(np.median(duration)), absent + int(np.sum(~known))
    mean = float(np.average(flow[known], weights=duration[known]))
    if step > 1.01 * DAY:
        notes.append("Readings over a day apart give no peak factors, patterns or night flow.")
    elif step > 1.01 * HOUR:
        notes.append("Readings over an hour apart give no hourly peak factor, patterns or night flow.")
    if negative := int(np.sum(flow < 0)):
        notes.append(
            f"Negative readings, kept as reverse flow: {negative}. Blank them if they are error codes."
        )

    first = seconds[0] // DAY
    days = np.arange(first, seconds[-1] // DAY + 1).astype("datetime64[D]")
    slots = 24 if step <= 1.01 * HOUR else max(1, round(DAY / step))
    slot = (seconds[known] - first * DAY) * slots // DAY
    counts = np.bincount(slot, minlength=len(days) * slots)
    totals = np.bincount(slot, flow[known], minlength=len(days) * slots)
    table = (totals / np.where(counts, counts, np.nan)).reshape(-1, slots)  # a row for each day
    daily = table.mean(axis=1) if step <= 1.01 * DAY else np.full(len(days), np.nan)
    hourly = table if slots == 24 else np.full((len(days), 24), np.nan)
    nights, working = hourly[:, :NIGHT_ENDS].min(axis=1), np.is_busday(days)
    return DemandRecord(
        seconds.astype("datetime64[s]"),
        flow,
        days,
        daily,
        nights,
        _pattern(hourly),
        _pattern(hourly[working]),
        _pattern(hourly[~working]),
        duration,
        meter=meter,
        period=f"{days[0]} to {days[-1]}",
        step=step,
        missing=missing,
        missing_share=missing / (len(flow) + absent),
        mean=mean,
        night_flow=float(np.nanmedian(nights)) if np.isfinite(nights).any() else None,
        **_peaks(days, daily, hourly, mean, notes),
        notes=tuple(notes),
    )


def _at_night(seconds: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Clocks are changed between 23:00 and 04:00."""
    return (seconds + HOUR) % DAY < 5 * HOUR


def _without_copies(
    seconds: NDArray[np.int64], flow: Array, notes: list[str]
) -> tuple[NDArray[np.int64], Array]:
    """Keep both passes of an hour that the clock repeats, and drop rows that were merely pasted twice."""
    again = np.flatnonzero(np.diff(seconds) == 0) + 1
    if not len(again):
        return seconds, flow
    keep, changes = np.ones(len(flow), dtype=bool), 0
    # Clocks go back once a year, so repeats within a month of each other have some other cause.
    for rows in np.split(again, np.flatnonzero(np.diff(seconds[again]) > 30 * DAY) + 1):
        stamps = seconds[rows]
        if np.ptp(stamps) <= HOUR and _at_night(stamps).all() and np.diff(stamps).all():
            changes += 1
            continue
        same = (flow[rows] == flow[rows - 1]) | (np.isnan(flow[rows]) & np.isnan(flow[rows - 1]))
        clashes = stamps[~same]
        if len(clashes) and (np.ptp(clashes) > HOUR or not _at_night(clashes).all()):
            raise HydrokitError(
                f"{str(np.datetime64(int(clashes[0]), 's')).replace('T', ' ')} has two different readings, and no "
                "change of the clocks explains it. Give each meter a column of its own, and each row its time of day."
            )
        keep[rows[same]] = False
        changes += bool(len(clashes))
    if changes:
        notes.append(f"Hours repeated when the clocks went back: {changes}. Both passes count.")
    if not keep.all():
        notes.append(f"Rows that were exact copies, and count once: {np.sum(~keep)}.")
    return seconds[keep], flow[keep]


def _durations(seconds: NDArray[np.int64], notes: list[str]) -> tuple[Array, int]:
    """The time that each reading stands for, and the number of rows that are absent."""
    import pandas as pd

    stamps, index = np.unique(seconds, return_inverse=True)
    intervals = np.diff(stamps)
    nearby = pd.Series(intervals).rolling(_NEIGHBOURS, center=True, min_periods=1)
    steps = nearby.quantile(0.5, interpolation="lower").to_numpy()
    if steps.max() > 1.5 * steps.min():
        notes.append("The step varies. Each reading is weighted by the step around it.")
    absent = np.maximum(np.round(intervals / steps) - 1, 0)
    skipped = stamps[:-1] + steps.astype(np.int64)  # the first stamp of each gap
    dates = pd.DatetimeIndex(skipped.astype("datetime64[s]"))
    season = dates.month.isin([3, 4, 9, 10, 11]) & (dates.day_of_week == 6)
    forward = (intervals - steps == HOUR) & (steps <= HOUR) & _at_night(skipped) & season
    if forward.any():
        notes.append(f"Hours skipped when the clocks went forward: {forward.sum()}. They are not gaps.")
    return np.append(steps, steps[-1])[index], int(absent[~forward].sum())


def _pattern(hourly: Array) -> Array | None:
    counts = np.isfinite(hourly).sum(axis=0)
    if not counts.all():
        return None
    means = np.nansum(hourly, axis=0) / counts
    return means / means.sum() if means.sum() > 0 else None


def _peaks(days: Times, daily: Array, hourly: Array, mean: float, notes: list[str]) -> dict[str, Any]:
    whole = int(np.isfinite(daily).sum())
    if not whole or mean <= 0 or np.nanmax(daily) <= 0:
        return dict.fromkeys(["peak_day", "daily_peak_factor", "hourly_peak_factor"])
    if whole < 330:
        notes.append(f"Whole days: {whole}. With less than a year, the true peak day may be missing.")
    peak = int(np.nanargmax(daily))
    within = float(hourly[peak].max() / daily[peak])
    return {
        "peak_day": str(days[peak]),
        "daily_peak_factor": float(daily[peak] / mean),
        "hourly_peak_factor": within if np.isfinite(within) else None,
    }

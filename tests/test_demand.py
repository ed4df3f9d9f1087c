"""Consumption, storage, settling and boosters, against worked cases and closed forms."""

import fluids
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hydrokit as hk

from .support import covers

quick = settings(max_examples=40, deadline=None, derandomize=True)
days = st.lists(st.integers(0, 1000), min_size=24, max_size=24).filter(any).map(np.array)


def from_midnight(case):
    return np.roll(case.hourly_demand_pct, case.first_hour)


def metered(hourly_m3):
    """The record of one day with these hourly volumes."""
    rows = [f"2024-03-05 {hour:02d}:00,{volume}" for hour, volume in enumerate(hourly_m3)]
    return hk.read_demand("\n".join(["time,flow (m3/h)", *rows]))


@covers("demand", "peak-factors")
def test_peak_factors(c):
    k2 = metered([c.peak_hour_pct] + [(100 - c.peak_hour_pct) / 23] * 23).hourly_peak_factor
    flows = hk.design_flows(1000, "200 L/day", c.daily_peak_factor, k2)
    return {"hourly_peak_factor": k2, "combined_peak_factor": flows.network / flows.mean}


@covers("demand", "peak-flows-from-annual-volume")
def test_peak_flows(c):
    each = f"{c.annual_volume_m3 / 365 / 20000} m3/day"
    flows = hk.design_flows(20000, each, c.daily_peak_factor, c.hourly_peak_factor)
    return {
        "mean_flow_m3h": 3600 * flows.mean,
        "peak_day_flow_m3h": 3600 * flows.supply,
        "peak_hour_flow_m3h": 3600 * flows.network,
        "instantaneous_flow_m3h": 3600 * flows.mean * c.overall_instantaneous_factor,
    }


@covers("demand", "design-flow-12-hour-supply")
def test_part_day_supply(c):
    flows = hk.design_flows(
        c.population, f"{c.per_capita_Ld} L/day", c.daily_peak_factor, 2, hours=c.supply_hours
    )
    return {
        "peak_day_volume_m3": flows.peak_day_volume,
        "flow_m3h": 3600 * flows.supply,
        "flow_Ls": 1000 * flows.supply,
    }


@covers("demand", "hourly-demand-pattern")
def test_town_pattern(c):
    record = metered(hk.demand_pattern("town") * c.daily_volume_m3)
    return {
        "hourly_flow_m3h": np.roll(3600 * record.flow, -c.first_hour),
        "mean_flow_m3h": 3600 * record.mean,
        "hourly_peak_factor": record.hourly_peak_factor,
        "peak_starts_at_hour": record.pattern.argmax(),
        "minimum_starts_at_hour": record.pattern.argmin(),
    }


@covers("demand", "balancing-storage-constant-supply")
def test_steady_supply(c):
    share, curve = hk.balancing_storage(c.hourly_demand_pct), 100 * hk.mass_curve(from_midnight(c))
    assert type(share) is float
    return {
        "storage_pct": 100 * share,
        "storage_m3": share * c.daily_volume_m3,
        "sum_of_hourly_deficits_pct": -np.diff(curve).clip(max=0).sum(),
        "sum_of_hourly_surpluses_pct": np.diff(curve).clip(min=0).sum(),
        "fullest_at_hour": curve.argmax(),
        "emptiest_at_hour": curve.argmin(),
    }


@covers("demand", "balancing-storage-16-hour-supply")
def test_sixteen_hours(c):
    supplies = [hk.pumping_schedule(start, c.supply_hours) for start in c.supply_start_hour]
    shares = np.array([hk.balancing_storage(from_midnight(c), supply) for supply in supplies])
    return {
        "supply_flow_m3h": supplies[0].max() * c.daily_volume_m3,
        "storage_pct": 100 * shares,
        "storage_m3": shares * c.daily_volume_m3,
    }


@covers("demand", "balancing-storage-half-rate-at-night")
def test_stepped_supply(c):
    supply = np.where(hk.pumping_schedule(c.night_start_hour, c.night_hours), c.night_to_day_rate_ratio, 1)
    rates = 100 * (np.diff(hk.mass_curve(from_midnight(c), supply)) + hk.demand_pattern())
    return {
        "day_rate_pct_per_h": rates[12],
        "night_rate_pct_per_h": rates[0],
        "storage_pct": 100 * hk.balancing_storage(from_midnight(c), supply),
    }


@covers("demand", "gross-storage-with-dead-depth")
def test_dead_volume(c):
    gross = hk.balancing_storage(hk.demand_pattern()) * c.water_depth_m / (c.water_depth_m - c.dead_depth_m)
    return {"gross_storage_pct": 100 * gross, "gross_storage_m3": gross * c.daily_volume_m3}


@covers("demand", "peak-hour-with-leakage")
def test_leakage_flattens_the_day(c):
    use = hk.demand_pattern() * c.daily_consumption_m3
    record = metered(use + c.daily_leakage_m3 / 24)
    leakage = 3600 * record.night_flow - use.min()
    return {
        "network_input_m3": 86400 * record.mean,
        "leakage_pct": 100 * leakage / (3600 * record.mean),
        "leakage_m3h": leakage,
        "peak_flow_m3h": 3600 * record.exceeded(0),
        "hourly_peak_factor": record.hourly_peak_factor,
    }


@covers("demand", "population-5-years", "population-10-years")
def test_compound_growth(c):
    fits = [
        hk.fit_growth([2019, 2020], [now / (1 + c.growth_pct_per_year / 100), now]) for now in c.population
    ]
    future = [fit.population(2020 + c.years) for fit in fits]
    return {"future_population": future, "future_total": sum(future)}


# The cases from here to the booster are bookkeeping, which the lessons do in plain arithmetic. These tests repeat
# those sums, with the course's own tables wherever a lesson takes a figure from one.


@covers("demand", "demand-plan-base-year", "demand-plan-year-5", "demand-plan-year-10")
def test_demand_plan(c):
    public, month, _, network, main, plant = hk.table("demand_allowances")["addition_percent"] / 100
    groups = zip(c.served_population, c.per_capita_Ld, strict=True)
    domestic = sum(hk.design_flows(people, f"{each} L/day", 1, 1).peak_day_volume for people, each in groups)
    with_peak = domestic * (1 + public) * (1 + month)
    factors = [1, 1 + network, 1 + main * c.main_length_km / 10, 1 + plant]
    names = "consumption_m3d", "with_network_loss_m3d", "with_main_loss_m3d", "abstraction_m3d"
    stages = dict(zip(names, (with_peak + c.other_use_m3d.sum()) * np.cumprod(factors), strict=True))
    return {"domestic_m3d": domestic, "public_m3d": domestic * public, "with_peak_m3d": with_peak, **stages}


@covers("demand", "reserve-storage")
def test_reserves(c):
    parts = hk.table("storage_reserves")["share_percent"] / 100 * c.daily_need_m3 * [1, 1, c.main_length_km]
    named = dict(zip(["balancing_m3", "power_failure_m3", "main_break_m3"], parts, strict=True))
    return {**named, "total_m3": parts.sum(), "to_build_m3": parts.sum() - c.existing_storage_m3}


@covers("demand", "outflow-from-tank-levels")
def test_tank_as_a_meter(c):
    from hydrokit.problems.lesson11 import outflow

    hours, given_up = c.end_hour - c.start_hour, c.tank_area_m2 * (c.start_level_m - c.end_level_m)
    flow = 3600 * outflow.solution(given_up, c.inflow_m3h / 3600, hours)
    total = flow @ hours
    return {
        "volume_m3": flow * hours,
        "mean_flow_m3h": flow,
        "hourly_share_pct": 100 * flow / total,
        "total_volume_m3": total,
    }


@covers("demand", "leakage-from-morning-refill")
def test_morning_refill(c):
    refill = (c.observed_share_pct_per_h - c.normal_share_pct_per_h) * c.refill_hours
    rate = refill / c.hours_without_supply
    return {"refill_pct": refill, "leakage_pct_per_h": rate, "daily_leakage_pct": 24 * rate}


@covers("demand", "limiting-component")
def test_weakest_link(c):
    least = c.capacity_m3d.min()
    return {
        "system_capacity_m3d": least,
        "limiting": np.array(c.component)[c.capacity_m3d == least],
        "shortfall_m3d": c.need_m3d - least,
        "clarifier_loading_mh": c.clarifier_flow_m3h / c.clarifier_area_m2,
        "filter_rate_mh": c.filter_flow_m3h / c.filter_area_m2,
        "main_velocity_ms": hk.velocity(f"{c.main_flow_m3h} m3/h", f"{c.main_diameter_mm} mm"),
    }


@covers("pipes", "booster-on-gravity-main")
def test_booster(c):
    liquid = hk.Liquid(kinematic_viscosity=c.kinematic_viscosity_m2s)
    main = hk.Pipe(c.length_m, c.diameter_mm / 1000, c.roughness_mm / 1000, liquid=liquid)
    profile = [0, c.booster_distance_m, c.length_m], [c.available_head_m, c.booster_pipe_elevation_m, -1]
    limits = {"at": c.booster_distance_m, "maximum_pressure": c.allowed_pressure_head_m}
    duties = [hk.booster(main, q / 3600, c.available_head_m, 0, *profile, **limits) for q in c.flow_m3h]
    return {
        "gradient_m_per_m": [(duty.grade[0] - duty.grade[1]) / duty.chainage[1] for duty in duties],
        "booster_head_m": [duty.head for duty in duties],
        "suction_level_m": [duty.suction_level for duty in duties],
        "discharge_pressure_head_m": [duty.delivery_pressure_head for duty in duties],
        "within_pipe_class": [not duty.high_pressure for duty in duties],
    }


@pytest.mark.parametrize("at", [0, 300, 500, 1000])
def test_a_booster_lands_on_the_outlet_level_from_any_site(at):
    duty = hk.booster(hk.Pipe(1000, 0.2, friction=0.02), 0.1, 30, 10, [0, 500, 1000], [20, 5, 0], at=at)
    loss = 0.02 * 5000 * (0.1 / (np.pi * 0.01)) ** 2 / (2 * 9.81)
    assert (duty.head, duty.grade[-1]) == pytest.approx((loss - 20, 10))
    assert duty.low_pressure == (at >= 500) == any("under the minimum" in note for note in duty.notes)


def test_no_booster_is_needed_where_gravity_is_enough():
    duty = hk.booster(hk.Pipe(1000, 0.2, "pvc"), 0, 30, 10, [0, 1000], [20, 0], at=500)
    assert duty.head == 0 and "20.0 m" in duty.notes[0]


@quick
@given(days, days, st.integers(0, 23))
def test_storage_is_the_worst_run_of_deficits_whatever_the_start_and_scale(demand, supply, shift):
    deficit = np.tile(demand / demand.sum() - supply / supply.sum(), 2)
    worst = max(deficit[start : start + length].sum() for start in range(24) for length in range(25))
    assert hk.balancing_storage(7 * np.roll(demand, shift), np.roll(supply, shift)) == pytest.approx(
        worst, abs=1e-12
    )


def test_storage_takes_units_and_schedules_take_half_hours():
    assert hk.balancing_storage(["1 L/s"] * 12 + ["10.8 m3/h"] * 12) == pytest.approx(0.25)
    assert hk.pumping_schedule(23.5, 2)[[23, 0, 1, 2]] == pytest.approx([0.25, 0.5, 0.25, 0])
    assert 0.45 <= hk.balancing_storage(hk.demand_pattern("standposts")) <= 0.60


@quick
@given(st.floats(1.15, 1.9), st.floats(0.3, 0.95))
def test_the_logistic_fit_matches_the_three_point_formula(ratio, slowing):
    a, b = 5000, 5000 * ratio
    c = b + slowing * (b - a)
    growth = hk.fit_growth([2000, 2010, 2020], [a, b, c], "logistic")
    assert growth.saturation == pytest.approx((2 * a * b * c - b**2 * (a + c)) / (a * c - b**2), rel=1e-6)
    assert growth.population([2000, 2010, 2020]) == pytest.approx([a, b, c], rel=1e-6)


def test_a_straight_line_is_fitted_by_least_squares():
    growth = hk.fit_growth([2000, 2010, 2020], [1000, 1400, 1500], "arithmetic")
    assert (growth.rate, growth.population(2030)) == pytest.approx((25, 1800))


@pytest.mark.parametrize("diameter", [1e-4, 2e-4, 1e-3, 5e-3])
def test_settling_agrees_with_fluids(diameter):
    water = hk.water(10)
    expected = fluids.v_terminal(
        diameter, 2650, water.density, water.density * water.kinematic_viscosity, "Rouse"
    )
    assert hk.settling_velocity(diameter, liquid=water) == pytest.approx(expected, rel=1e-3)


def test_settling_tends_to_stokes():
    assert hk.settling_velocity("0.002 mm") == pytest.approx(
        9.81 * 4e-12 * (2650 - 998.2) / (18 * 1.002e-3), rel=2e-3
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: hk.design_flows(1000, 200, 1.2, 1.5), "200 L/day"),
        (lambda: hk.design_flows(1000, "200 L/day", 1.2, 1.5, hours=43200), "at most 24"),
        (lambda: hk.demand_pattern("towm"), 'Did you mean "town"'),
        (lambda: hk.balancing_storage([1] * 23), "23 values"),
        (lambda: hk.balancing_storage([1] * 24, [0] * 24), "supply is zero"),
        (lambda: hk.balancing_storage([1] * 23 + [np.nan]), "gap"),
        (lambda: hk.balancing_storage([1] * 23 + [-1]), "at least 0"),
        (lambda: hk.fit_growth([2000, 2010, 2020], [1000, 2000, 4000], "logistic"), "no logistic curve"),
        (lambda: hk.fit_growth([2000, 2010, 2020], [1000, 1100, 4000], "logistic"), "no logistic curve"),
        (lambda: hk.fit_growth([2000, 2010, 2020], [3000, 2000, 1500], "logistic"), "no logistic curve"),
        (lambda: hk.fit_growth([4000, 9000], [2000, 2010]), "years first"),
        (lambda: hk.fit_growth([2000, 2010], [4000, 9000]).population(20), "year = 20"),
        (lambda: hk.fit_growth([2000, 2010], [900, 400], "arithmetic").population(2040), "passed zero"),
        (lambda: hk.settling_velocity(0.2), "0.2 mm"),
        (lambda: hk.settling_velocity("0.2 mm", 2.65), "does not sink"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(hk.HydrokitError, match=message):
        call()

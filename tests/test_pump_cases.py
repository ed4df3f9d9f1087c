"""The worked cases on one pump, pumps in parallel and pumps in series."""

import math

import numpy as np
from scipy.optimize import brentq

import hydrokit as hk

from .support import COVERED, cases, covers

CV = hk.si("1 cv")


def liquid_of(c, density=None):
    """The case's water. Where it takes g = 9.8, the density is scaled to give the same specific weight."""
    density = getattr(c, "density_kgm3", 1000) if density is None else density
    return hk.Liquid(density * c.g_ms2 / hk.G, getattr(c, "kinematic_viscosity_m2s", 1e-6))


def falling(coefficients, unit):
    """SI coefficients, constant first, as the cases list them."""
    return [c * hk.si(f"1 {unit}") ** power for power, c in enumerate(coefficients)][::-1]


def pump_of(c):
    efficiency = (
        c.efficiency_coefficients_pct_Ls[::-1] / 100 if hasattr(c, "efficiency_coefficients_pct_Ls") else None
    )
    return hk.Pump.from_coefficients(c.head_coefficients_m_Ls[::-1], efficiency, flow_unit="L/s", speed=1750)


def system_of(c, pipes=()):
    return hk.System(c.static_head_m, pipes, c.system_resistance_m_per_Ls2 * 1e6)


def through(flow, head, efficiency):
    """Some pump that passes through a point read from a chart."""
    return hk.Pump.from_coefficients([1.25 * head, 0, -0.25 * head / flow**2], efficiency)


def pair_of(c):
    return [
        hk.Pump.from_points(
            c.curve_flow_m3h,
            getattr(c, f"head_{name}_m"),
            getattr(c, f"efficiency_{name}_pct") / 100 if hasattr(c, "efficiency_a_pct") else None,
            flow_unit="m3/h",
        )
        for name in "ab"
    ]


def line_of(c, length, listed_area=True, **options):
    """The case's pipe, lengthened a little to stand for its g = 9.8 and its rounded area."""
    area = hk.area(c.diameter_mm / 1000)
    scale = hk.G / c.g_ms2 * ((area / c.area_m2) ** 2 if listed_area else 1)
    roughness, exit_loss = getattr(c, "roughness_mm", 0) / 1000, getattr(c, "exit_loss_coefficient", 0)
    return hk.Pipe(
        length * scale, c.diameter_mm / 1000, roughness, exit_loss * scale, liquid=liquid_of(c), **options
    )


@covers("pumps", "rising-main-shaft-power")
def test_shaft_power(c):
    flow = c.flow_m3h / 3600
    power = through(flow, c.head_m, c.efficiency).power(flow, liquid_of(c))
    return {
        "hydraulic_power_W": hk.hydraulic_power(flow, c.head_m, liquid_of(c)),
        "shaft_power_W": power,
        "shaft_power_metric_hp": power / c.metric_horsepower_W,
        "shortcut_power_W": 2.73 * c.flow_m3h * c.head_m / c.efficiency,
        "shortcut_power_metric_hp": c.flow_m3h * c.head_m / (270 * c.efficiency),
    }


@covers("pumps", "motor-margin-and-derating")
def test_motor(c):
    cool, hot = ([hk.size_motor(p * CV, room) for p in c.shaft_power_metric_hp] for room in (25, c.ambient_C))
    return {
        "margin_pct": [100 * motor.margin for motor in cool],
        "rating_metric_hp": [motor.required_power / CV for motor in cool],
        "hot_room_rating_metric_hp": [motor.required_power / CV for motor in hot],
    }


@covers("pumps", "pump-head-from-gauges")
def test_gauges(c):
    inlet, outlet = hk.velocity(
        c.flow_m3h / 3600, [c.suction_diameter_mm / 1000, c.discharge_diameter_mm / 1000]
    )
    before = hk.total_head(0, -c.suction_vacuum_head_m, inlet)
    after = hk.total_head(c.discharge_gauge_above_suction_gauge_m, c.discharge_gauge_head_m, outlet)
    gain = hk.velocity_head(outlet) - hk.velocity_head(inlet)
    return {
        "manometric_head_m": after - before - gain,
        "velocity_head_gain_m": gain,
        "total_head_m": after - before,
    }


@covers("pumps", "impeller-euler-head")
def test_euler(c):
    """The arithmetic of lesson 06, which needs nothing of the package but g."""
    rim = math.pi * c.impeller_diameter_m
    u, open_rim = rim * c.speed_rpm / 60, rim - c.blade_count * c.blade_thickness_m
    radial = c.flow_m3h / 3600 / (c.volumetric_efficiency * open_rim * c.outlet_width_m)
    euler = u * (u - radial / math.tan(math.radians(c.outlet_blade_angle_deg))) / hk.G
    return {
        "tip_speed_ms": u,
        "radial_velocity_ms": radial,
        "euler_head_m": euler,
        "head_m": c.blade_factor * c.hydraulic_efficiency * euler,
        "efficiency": c.hydraulic_efficiency * c.volumetric_efficiency * c.mechanical_efficiency,
    }


@covers("pumps", "pump-curve-fit")
def test_fit(c):
    pump = hk.Pump.from_points(
        c.curve_flow_m3h, c.curve_head_m, c.curve_efficiency_pct / 100, flow_unit="m3/h"
    )
    return {
        "head_coefficients": falling(pump.coefficients, "m3/h"),
        "efficiency_coefficients": 100 * np.array(falling(pump.efficiency_curve.coefficients, "m3/h")),
        "best_efficiency_flow_m3h": pump.best.flow * 3600,
        "best_efficiency_pct": pump.best.efficiency * 100,
        "head_at_best_efficiency_m": pump.best.head,
    }


@covers("pumps", "operating-point-and-throttling")
def test_throttling(c):
    valves = [
        hk.Pipe(0, c.valve_diameter_mm / 1000, 0, k, liquid=liquid_of(c)) for k in c.valve_loss_coefficient
    ]
    points = [hk.operating_point(pump_of(c), system_of(c, valve)) for valve in valves]
    return {
        "flow_Ls": [1000 * p.flow for p in points],
        "head_m": [p.head for p in points],
        "valve_loss_m": [
            hk.regulate(pump_of(c), system_of(c), p.flow, "throttle").valve_loss for p in points
        ],
        "efficiency_pct": [100 * p.efficiency for p in points],
        "shaft_power_W": [p.power for p in points],
        "specific_energy_kWh_m3": [p.kwh_per_m3 for p in points],
    }


@covers("pumps", "affinity-laws-frequency")
def test_affinity(c):
    flows = c.flow_m3h / 3600 * np.array([0.5, 1, 1.3])
    heads, powers = c.head_m * np.array([1.15, 1, 0.8]), c.shaft_power_kW * np.array([700, 1000, 1150])
    pump, ratios = hk.Pump.from_points(flows, heads, power=powers, speed=c.speed_rpm), c.new_frequency_Hz / 50
    moved = [pump.at_speed(ratio) for ratio in ratios]
    return {
        "new_speed_rpm": [new.speed for new in moved],
        "new_flow_m3h": [3600 * new.points[1][0] for new in moved],
        "new_head_m": [new.head(new.points[1][0]) for new in moved],
        "new_shaft_power_kW": [new.power(new.points[1][0]) / 1000 for new in moved],
    }


@covers("pumps", "speed-for-a-target-flow")
def test_speed_for_a_flow(c):
    point = hk.regulate(pump_of(c), system_of(c), c.target_flow_Ls / 1000, liquid=liquid_of(c))
    return {
        "head_m": point.head,
        "speed_ratio": point.speed_ratio,
        "speed_rpm": point.pump.speed,
        "efficiency_pct": 100 * point.efficiency,
        "shaft_power_W": point.power,
    }


@covers("pumps", "specific-speed")
def test_specific_speed(c):
    flow = c.flow_m3h / 3600
    nq = hk.specific_speed(c.speed_rpm, flow, c.head_m)
    us, imperial = (
        hk.specific_speed(c.speed_rpm, 60 * flow / gallon, c.head_m / c.foot_m)
        for gallon in (c.us_gallon_m3, c.imperial_gallon_m3)
    )
    ratios = {"us_to_nq_ratio": us / nq, "imperial_to_nq_ratio": imperial / nq}
    return {"nq": nq, "ns": 3.65 * nq, "ns_us": us, "ns_imperial": imperial, **ratios}


@covers("pumps", "npsh-available")
def test_npsh(c):
    water = hk.Liquid(c.density_kgm3, vapour_pressure=c.vapour_pressure_Pa)
    available = hk.npsh_available(c.suction_lift_m, c.suction_loss_m, water)
    boiling = hk.pressure_head(c.atmospheric_pressure_Pa - c.vapour_pressure_Pa, water)
    return {
        "npsh_available_m": available,
        "margin_m": available - c.npsh_required_m,
        "cavitates": available < c.npsh_required_m,
        "vacuum_reading_m": boiling - available + hk.velocity_head(c.suction_velocity_ms),
    }


@covers("pumps", "maximum-suction-lift")
def test_suction_lift(c):
    pipe = hk.Pipe(
        c.length_m, c.diameter_mm / 1000, minor_loss=sum(c.loss_coefficient), friction=c.friction_factor
    )
    loss = pipe.head_loss(c.flow_m3h / 3600)
    waters = [
        hk.Liquid(rho, vapour_pressure=p) for rho, p in zip(c.density_kgm3, c.vapour_pressure_Pa, strict=True)
    ]
    lifts = [hk.max_suction_lift(c.npsh_required_m, loss, water, margin=c.margin_m) for water in waters]
    return {"suction_loss_m": loss, "maximum_lift_m": lifts}


@covers("pumps", "equal-pumps-in-parallel")
def test_equal_in_parallel(c):
    points = [hk.operating_point(hk.parallel([pump_of(c)] * int(n)), system_of(c)) for n in c.pump_count]
    return {
        "total_flow_Ls": [1000 * p.flow for p in points],
        "flow_per_pump_Ls": [1000 * p.pumps[-1].flow for p in points],
        "head_m": [p.head for p in points],
    }


@covers("pumps", "different-pumps-in-parallel")
def test_unequal_in_parallel(c):
    system = hk.System(c.static_head_m, resistance=c.system_resistance_m_per_m3h2 * 3600**2)
    p = hk.operating_point(hk.parallel(*pair_of(c)), system)
    return {
        "head_m": p.head,
        "pump_flow_m3h": [3600 * d.flow for d in p.pumps],
        "total_flow_m3h": 3600 * p.flow,
    }


@covers("pumps", "weak-pump-shut-out")
def test_shut_out(c):
    curves = zip(c.shutoff_head_m, c.pump_resistance_m_per_Ls2, strict=True)
    pumps = [hk.Pump.from_coefficients([top, 0, -r], flow_unit="L/s") for top, r in curves]
    p = hk.operating_point(hk.parallel(*pumps), system_of(c))
    return {
        "head_m": p.head,
        "total_flow_Ls": 1000 * p.flow,
        "pump_delivers": [not d.shut_out for d in p.pumps],
    }


@covers("series-pumps", "series-ex1-power-loss-pressure")
def test_casings(c):
    pumps = hk.series([through(c.flow_m3s, c.head_per_pump_m, c.efficiency)] * c.pump_count)
    loss = pumps.head(c.flow_m3s) - c.static_head_m
    p = hk.operating_point(
        pumps, hk.System(c.static_head_m, resistance=loss / c.flow_m3s**2), liquid=liquid_of(c)
    )
    return {
        "total_head_m": p.head,
        "shaft_power_W": p.power,
        "head_loss_m": loss,
        "energy_loss_Jkg": c.g_ms2 * loss,
        "outlet_pressure_Pa": [duty.outlet_pressure for duty in p.pumps],
    }


@covers("series-pumps", "series-ex1-pipe-length")
def test_length(c):
    metre, rounded = line_of(c, 1), line_of(c, 1, friction=c.rounded_friction_factor)
    return {
        "velocity_ms": metre.velocity(c.flow_m3s),
        "friction_factor": metre.friction_factor(c.flow_m3s),
        "length_m": c.head_loss_m / metre.head_loss(c.flow_m3s),
        "length_with_rounded_f_m": c.head_loss_m / rounded.head_loss(c.flow_m3s),
    }


@covers("series-pumps", "series-ex1-system-curve")
def test_system_curve(c):
    colebrook, churchill, flows = (
        line_of(c, c.length_m),
        line_of(c, c.length_m, friction="churchill"),
        c.flow_Ls / 1000,
    )
    return {
        "friction_factor": colebrook.friction_factor(flows),
        "system_head_m": hk.System(c.static_head_m, colebrook).head(flows),
        "f_churchill": churchill.friction_factor(flows),
        "system_head_churchill_m": hk.System(c.static_head_m, churchill).head(flows),
    }


@covers("series-pumps", "series-ex1-one-pump-bypassed")
def test_bypassed(c):
    pump = through(c.chart_flow_m3s, c.chart_head_m, c.efficiency)
    return {
        "shaft_power_W": pump.power(c.chart_flow_m3s, liquid_of(c)),
        "system_flow_at_chart_head_m3s": hk.System(c.static_head_m, line_of(c, c.length_m)).flow(
            c.chart_head_m
        ),
    }


@covers("series-pumps", "series-ex1-gravity-flow")
def test_gravity(c):
    return {
        "flow_Ls": 1000 * hk.System(c.static_head_m, line_of(c, c.length_m)).flow(0),
        "flow_from_printed_trend_Ls": max(np.roots(c.printed_trend_coefficients)),
    }


@covers("series-pumps", "series-ex2-equivalent-lengths")
def test_equivalent_lengths(c):
    """Bookkeeping alone: these totals are the lengths of the next two cases."""
    line = c.line_fitting_length_m @ c.line_fitting_count
    single, series = (
        c.room_fitting_length_m @ c.single_fitting_count,
        c.room_fitting_length_m @ c.series_fitting_count,
    )
    return {
        "line_fittings_m": line,
        "single_room_fittings_m": single,
        "series_room_fittings_m": series,
        "single_total_m": c.line_length_m + line + c.single_room_length_m + single,
        "series_total_m": c.line_length_m + line + c.series_room_length_m + series,
    }


@covers("series-pumps", "series-ex2-one-pump-fails")
def test_one_pump_fails(c):
    pump = hk.Pump.from_points(c.curve_flow_Lmin, c.curve_head_m, flow_unit="L/min", fit="lines")
    system = hk.System(c.static_head_m, line_of(c, c.total_length_m))
    try:
        exists = bool(hk.operating_point(pump, system))
    except hk.NoSolutionError:
        exists = False
    heads = system.head(c.check_flow_Lmin / 60000)
    return {"system_head_m": heads, "peak_pump_head_m": pump.peak_head, "operating_point_exists": exists}


def trends_cross(c):
    return brentq(np.poly1d(c.printed_pump_coefficients - c.printed_system_coefficients), 300, 900)


@covers("series-pumps", "series-ex2-operating-point")
def test_two_reach_the_tank(c):
    pumps = hk.series(
        [hk.Pump.from_points(c.curve_flow_Lmin, c.curve_head_m, flow_unit="L/min")] * c.pump_count
    )
    listed, true = (line_of(c, c.total_length_m, listed_area) for listed_area in (True, False))
    p = hk.operating_point(pumps, hk.System(c.static_head_m, listed))
    return {
        "series_curve_coefficients": falling(pumps.coefficients, "L/min"),
        "flow_Lmin": 60000 * p.flow,
        "head_m": p.head,
        "velocity_ms": listed.velocity(p.flow),
        "beyond_catalogue": p.extrapolated,
        "flow_with_area_from_diameter_Lmin": 60000
        * hk.operating_point(pumps, hk.System(c.static_head_m, true)).flow,
        "flow_from_printed_trends_Lmin": trends_cross(c),
    }


@covers("series-pumps", "series-ex3-constant-friction", "series-ex3-variable-friction")
def test_pressurised_outlet(c):
    pumps, length = hk.series([pump_of(c)] * c.pump_count), c.length_m + sum(c.fitting_length_m)
    static = c.end_level_m - c.start_level_m + hk.pressure_head(c.end_pressure_Pa, liquid_of(c))
    line = line_of(c, length, friction=getattr(c, "friction_factor", "colebrook"))
    p = hk.operating_point(pumps, hk.System(static, line))
    return {
        "series_curve_coefficients": falling(pumps.coefficients, "L/s"),
        "static_head_m": static,
        "total_length_m": length,
        "flow_Ls": 1000 * p.flow,
        "head_m": p.head,
        "efficiency_pct": 100 * p.efficiency,
        "shaft_power_W": p.power,
    }


@covers("series-pumps", "series-ex3-operating-range")
def test_operating_range(c):
    pump = hk.Pump.from_coefficients(
        [22.6, 0.0664, -0.0141], c.efficiency_coefficients_pct_Ls[::-1] / 100, flow_unit="L/s"
    )
    duty = hk.regulate(pump, hk.System(0), c.duty_flow_Ls / 1000, "throttle").pumps[0]
    return {
        "best_efficiency_flow_Ls": 1000 * pump.best.flow,
        "best_efficiency_pct": 100 * pump.best.efficiency,
        "recommended_range_Ls": 1000 * pump.best.flow * c.range_fractions,
        "duty_to_best_ratio": duty.share_of_best_flow,
        "within_range": not any("outside the preferred" in note for note in duty.notes),
    }


@covers("series-pumps", "series-ex4-combined-curve")
def test_combined_curve(c):
    flows = c.curve_flow_m3h / 3600
    columns = (c.head_a_m, c.efficiency_a_pct / 100), (c.head_b_m, c.efficiency_b_pct / 100)
    exact = hk.series([hk.Pump.from_points(flows, *pair, fit="lines") for pair in columns])
    return {
        "series_head_m": exact.head(flows),
        "series_efficiency_pct": 100 * exact.efficiency(flows),
        "series_curve_coefficients": falling(hk.series(*pair_of(c)).coefficients, "m3/h"),
    }


@covers("series-pumps", "series-ex4-operating-point")
def test_unequal_in_series(c):
    line = line_of(c, c.total_length_m)
    p = hk.operating_point(hk.series(*pair_of(c)), hk.System(c.static_head_m, line))
    return {
        "flow_m3h": 3600 * p.flow,
        "head_m": p.head,
        "friction_factor": line.friction_factor(p.flow),
        "beyond_catalogue": p.extrapolated,
        "beyond_catalogue_pct": 100 * (p.flow / p.pumps[0].pump.flow_range[1] - 1),
        "flow_from_printed_trends_m3h": trends_cross(c),
    }


@covers("series-pumps", "series-ex4-power")
def test_each_pump_in_series(c):
    p = hk.regulate(
        hk.series(*pair_of(c)), hk.System(0), c.duty_flow_m3h / 3600, "throttle", liquid=liquid_of(c)
    )
    return {
        "pump_head_m": [duty.head for duty in p.pumps],
        "pump_efficiency_pct": [100 * duty.efficiency for duty in p.pumps],
        "shaft_power_W": [duty.power for duty in p.pumps],
        "total_shaft_power_W": p.power,
        "series_efficiency_pct": 100 * p.efficiency,
    }


def test_no_case_is_left_out():
    assert {(file, id) for file in ("pumps", "series-pumps") for id in cases(file)} <= COVERED

"""The 54 km main: its worked cases, a whole design, and the page that sums it up."""

import re
from html.parser import HTMLParser

import numpy as np
import pytest

import hydrokit as hk

from .support import cases, covers

FILE = "transmission-main"
KGF = 9.80665  # N
KGF_CM2 = hk.si("1 kgf/cm2", "pressure")
HEAVY = hk.Liquid(1000)


def resistance(length, diameter, friction, minor_loss=0):
    return hk.Pipe(length, diameter, minor_loss=minor_loss, friction=friction).head_loss(1.0)


def water(c):
    return hk.Liquid(1000, kinematic_viscosity=c.viscosity_m2s)


def suction_side(c):
    return {
        "liquid": hk.Liquid(1000, vapour_pressure=hk.pressure(c.vapour_head_m, HEAVY)),
        "surface_pressure": hk.pressure(c.atmospheric_head_m, HEAVY),
    }


def within(found, limits):
    return (limits[0] <= found) & (found <= limits[1])


def anchor_force(kgf_cm2, diameter, **bend):
    return hk.thrust(kgf_cm2 * KGF_CM2, diameter, **bend) / KGF


@covers(FILE, "reservoir-yield")
def test_yield(c):
    firm, demand = c.ratio_98 * c.yield_90_m3s, hk.si(f"{c.demand_m3h} m3/h", "flow")
    return {
        "yield_95_m3s": c.ratio_95 * c.yield_90_m3s,
        "yield_98_m3s": firm,
        "yield_98_hm3_per_year": hk.to_unit(firm, "m3/day") * 365 / 1e6,
        "demand_hm3_per_year": hk.to_unit(demand, "m3/day") * 365 / 1e6,
        "demand_met": firm >= demand,
    }


@covers(FILE, "friction-factors")
def test_friction_factors(c):
    speed = hk.velocity(c.flow_m3h / 3600, c.diameter_m)
    reynolds, relative = hk.reynolds(speed, c.diameter_m, water(c)), c.roughness_m / c.diameter_m
    return {
        "velocity_ms": speed,
        "reynolds": reynolds,
        "shacham_f": hk.friction_factor(reynolds, relative, "shacham"),
        "colebrook_f": hk.friction_factor(reynolds, relative),
    }


@covers(FILE, "intake-line-loss", "first-rising-main-loss", "second-rising-main-loss")
def test_losses(c):
    sizes, more = list(zip(c.length_m, c.diameter_m, strict=True)), 1 + c.minor_loss_fraction
    fixed = hk.pipes_in_series(
        [hk.Pipe(*s, friction=f) for s, f in zip(sizes, c.friction_factor, strict=True)]
    )
    rough = hk.pipes_in_series(
        [hk.Pipe(*s, e, liquid=water(c)) for s, e in zip(sizes, c.roughness_m, strict=True)]
    )
    return {
        "resistance_per_f_s2m5": [resistance(*size, 0.02) / 0.02 for size in sizes],
        "friction_resistance_s2m5": fixed.head_loss(1.0),
        "friction_loss_m": fixed.head_loss(c.flow_m3s),
        "total_resistance_s2m5": more * fixed.head_loss(1.0),
        "total_loss_m": more * fixed.head_loss(c.flow_m3s),
        "colebrook_total_loss_m": more * rough.head_loss(c.flow_m3s),
    }


@covers(FILE, "gravity-main-flow")
def test_gravity_main(c):
    size, fall = (
        (c.length_m * (1 + c.minor_loss_fraction), c.diameter_m),
        c.upstream_level_m - c.downstream_level_m,
    )
    return {
        "resistance_s2m5": resistance(*size, c.friction_factor),
        "flow_m3s": hk.Pipe(*size, friction=c.friction_factor).flow(fall),
        "colebrook_flow_m3s": hk.Pipe(*size, c.roughness_m, liquid=water(c)).flow(fall),
    }


@covers(FILE, "long-branch-inlet-head", "short-branch-inlet-head")
def test_branches(c):
    loss = hk.Pipe(c.length_m, c.diameter_m, friction=c.friction_factor).head_loss(c.flow_m3h / 3600)
    total = (1 + c.minor_loss_fraction) * loss
    return {
        "resistance_per_f_s2m5": resistance(c.length_m, c.diameter_m, 0.02) / 0.02,
        "friction_loss_m": loss,
        "total_loss_m": total,
        "required_inlet_head_m": total + c.plant_inlet_head_m + c.ground_rise_m,
    }


@covers(FILE, "line-valve-spacing")
def test_line_valves(c):
    tanks = [0, *(leg.start + leg.length for leg in hk.transmission_route().values())]
    assert tanks == c.tank_and_end_chainage_m.tolist()
    gaps, widest = np.diff(c.valve_chainage_m), np.diff(np.union1d(c.valve_chainage_m, tanks)).max()
    return {
        "gap_m": gaps,
        "largest_gap_m": gaps.max(),
        "largest_gap_with_tanks_m": widest,
        "spacing_ok": widest <= c.max_spacing_m,
    }


@covers(FILE, "drain-valve-size")
def test_drains(c):
    least = c.main_dn_mm / 6
    chosen = c.stock_dn_mm[np.searchsorted(c.stock_dn_mm, least)]
    assert (
        f"DN {chosen[0]:.0f},"
        in hk.transmission_design(0.281, c.main_dn_mm[0] / 1000).sizes["Drains at low points"]
    )
    return {"minimum_diameter_mm": least, "chosen_dn_mm": chosen}


@covers(FILE, "test-pressure-class")
def test_classes(c):
    test = np.minimum(c.test_factor * c.service_pressure_kgfcm2, c.cap_kgfcm2)
    rating = c.class_kgfcm2[np.searchsorted(c.class_kgfcm2, c.service_pressure_kgfcm2)]
    return {
        "test_pressure_kgfcm2": test,
        "class_pressure_kgfcm2": rating,
        "class_covers_test": rating >= test,
    }


@covers(FILE, "bend-thrust")
def test_bends(c):
    force = anchor_force(c.pressure_kgfcm2, c.outside_diameter_m, bend=c.angle_deg)
    return {
        "area_cm2": 1e4 * hk.area(c.outside_diameter_m),
        "thrust_kgf": force,
        "thrust_kn": force * c.g_ms2 / 1000,
    }


@covers(FILE, "fitting-thrust")
def test_fittings(c):
    cap = anchor_force(c.pressure_kgfcm2, c.main_outside_diameter_m)
    return {
        "main_cap_thrust_kgf": cap,
        "branch_tee_thrust_kgf": anchor_force(c.pressure_kgfcm2, c.branch_outside_diameter_m),
        "reducer_thrust_kgf": cap - anchor_force(c.pressure_kgfcm2, c.reducer_small_outside_diameter_m),
    }


@covers(FILE, "block-horizontal-thrust")
def test_horizontal_block(c):
    force = anchor_force(16, 0.532, bend=45)  # the bend that the case's thrust comes from
    grip = np.tan(np.radians(c.base_friction_angle_deg)) * c.concrete_unit_weight_kgfm3 / c.safety_factor
    return {
        "bearing_area_m2": c.safety_factor * force / c.lateral_stress_kgfcm2 / 1e4,
        "thrust_per_volume_kgfm3": grip,
        "friction_block_volume_m3": force / grip,
    }


@covers(FILE, "block-vertical-thrust")
def test_vertical_block(c):
    force = anchor_force(16, 0.532, bend=22.5)
    load = force + c.downward_block_weight_kgf + c.full_pipe_weight_kgf
    return {
        "downward_base_area_m2": load / c.vertical_stress_kgfcm2 / 1e4,
        "upward_block_volume_m3": (force - c.full_pipe_weight_kgf) / c.concrete_unit_weight_kgfm3,
    }


@covers(FILE, "block-overturning")
def test_overturning(c):
    base, moment = c.block_length_m * c.block_width_m, anchor_force(16, 0.532, bend=45) * c.thrust_height_m
    weight = base * c.block_height_m * c.concrete_unit_weight_kgfm3
    safety, offset = weight * c.block_length_m / (2 * moment), moment / weight
    most, least = weight / base / 1e4 * (1 + np.array([6, -6]) * offset / c.block_length_m)
    return {
        "weight_kgf": weight,
        "overturning_safety_factor": safety,
        "eccentricity_m": offset,
        "max_stress_kgfcm2": most,
        "min_stress_kgfcm2": least,
        "stable": safety >= c.required_safety_factor and least >= 0 and most <= c.vertical_stress_kgfcm2,
    }


@covers(FILE, "block-proportions")
def test_block_proportions(c):
    height, ratio = c.outside_diameter_m + 2 * c.cover_m, 1 / (2 * np.tan(np.radians(22.5)))
    return {"height_m": height, "length_m": ratio * height, "length_to_height": ratio}


@covers(FILE, "floating-station-fittings", "booster-station-fittings")
def test_station_fittings(c):
    suction, branch, header = (
        sum(resistance(0, bore, 0.02, k) for k, bore in zip(ks, bores, strict=True))
        for ks, bores in [
            (c.suction_k, c.suction_diameter_m),
            (c.branch_k, c.branch_diameter_m),
            (c.header_k, c.header_diameter_m),
        ]
    )
    share = c.running_pumps**-2
    return {
        "suction_per_pump_s2m5": suction,
        "branch_per_pump_s2m5": branch,
        "header_s2m5": header,
        "suction_on_total_flow_s2m5": share * suction,
        "discharge_on_total_flow_s2m5": share * branch + header,
        "station_resistance_s2m5": share * (suction + branch) + header,
        "one_pump_resistance_s2m5": suction + branch + header,
    }


@covers(FILE, "floating-station-system-curve", "station-1-system-curve", "station-2-system-curve")
def test_system_curves(c):
    r = c.main_resistance_s2m5 + c.station_resistance_s2m5
    systems = [hk.System(c.delivery_level_m - level, resistance=r) for level in c.suction_level_m]
    return {
        "static_head_m": [system.static_head for system in systems],
        "resistance_s2m5": systems[0].head_loss(1.0),
        "total_head_m": [system.head(c.flow_m3s) for system in systems],
        "head_at_chart_flow_m": systems[0].head(c.chart_flow_m3h / 3600),
    }


@covers(FILE, "station-1-operating-points")
def test_operating_points(c):
    pump = hk.Pump.from_points(c.pump_flow_m3h, c.pump_head_m, flow_unit="m3/h")
    points = [
        hk.operating_point(
            hk.parallel([pump] * int(n)),
            hk.System(
                c.static_head_m, resistance=c.shared_resistance_s2m5 + c.per_pump_resistance_s2m5 / n**2
            ),
        )
        for n in c.running_pumps
    ]
    total = 3600 * np.array([point.flow for point in points])
    return {
        "flow_per_pump_m3h": total / c.running_pumps,
        "total_flow_m3h": total,
        "head_m": [p.head for p in points],
    }


def trade_cv(flow_m3h, head, efficiency):
    """Q H/(270 η): the power in kgf·m/s, of which 75 make a cv."""
    return hk.hydraulic_power(flow_m3h / 3600, head, HEAVY) / efficiency / hk.G / 75


@covers(FILE, "pump-shaft-power")
def test_shaft_power(c):
    cv = trade_cv(c.flow_m3h, c.head_m, c.efficiency)
    kw = hk.hydraulic_power(c.flow_m3h / 3600, c.head_m, HEAVY) / c.efficiency / 1000
    return {"power_cv": cv, "power_kw": kw, "motor_margin": c.motor_cv / cv - 1}


@covers(FILE, "floating-station-velocities", "booster-station-velocities")
def test_station_velocities(c):
    flows = np.array([c.min_pump_flow_m3h, c.max_pump_flow_m3h]) / 3600
    suction, branch = hk.velocity(flows, c.suction_diameter_m), hk.velocity(flows, c.branch_diameter_m)
    header = hk.velocity(flows * [1, c.running_pumps], c.header_diameter_m)
    return {
        "suction_range_ms": suction,
        "branch_range_ms": branch,
        "header_range_ms": header,
        "suction_ok": within(suction, c.suction_limits_ms).all(),
        "discharge_ok": within(np.append(branch, header), c.discharge_limits_ms).all(),
    }


@covers(FILE, "suction-flow-limits")
def test_suction_limits(c):
    speed = hk.velocity(c.lone_pump_flow_m3h / 3600, c.suction_diameter_m)
    return {
        "lone_pump_velocity_ms": speed,
        "lone_pump_ok": within(speed, c.suction_limits_ms),
        "allowed_flow_m3h": 3600 * c.suction_limits_ms * hk.area(c.suction_diameter_m),
        "pump_min_flow_m3h": c.min_flow_fraction * c.best_efficiency_flow_m3h,
    }


@covers(FILE, "atmospheric-head")
def test_atmosphere(c):
    return {"atmospheric_head_m": hk.pressure_head(hk.atmospheric_pressure(c.altitude_m, "rule"), HEAVY)}


@covers(FILE, "floating-station-suction-lift")
def test_suction_lift(c):
    loss = hk.System(0, resistance=c.suction_resistance_s2m5).head_loss(c.flow_m3h / 3600)
    lift = hk.max_suction_lift(c.npsh_required_m, loss, **suction_side(c))
    return {
        "suction_loss_m": loss,
        "npsh_needed_m": hk.npsh_available(lift, loss, **suction_side(c)),
        "max_lift_m": lift,
        "max_axis_above_inlet_m": lift + c.inlet_submergence_m,
    }


@covers(FILE, "booster-station-npsh")
def test_booster_npsh(c):
    loss = hk.System(0, resistance=c.suction_resistance_s2m5).head_loss(c.flow_m3h / 3600)
    highest = hk.max_suction_lift(c.npsh_required_m, loss, **suction_side(c))
    available, needed = (
        hk.npsh_available(z, loss, **suction_side(c)) for z in (-c.level_above_axis_m, highest)
    )
    return {
        "suction_loss_m": loss,
        "npsh_available_m": available,
        "npsh_needed_m": needed,
        "npsh_ok": available >= needed,
    }


@covers(FILE, "filtration-rates")
def test_filters(c):
    checks = hk.transmission_design(0.281, 0.5, filter_diameters=c.diameter_m).checks[-2:]
    rates, limits = np.array([(check.value, check.most) for check in checks]).T
    return {
        "area_m2": hk.area(c.diameter_m),
        "day_averaged_rate_m3m2d": rates * c.hours_per_day / 24,
        "running_rate_m3m2d": rates,
        "rate_ok": [check.passed for check in checks],
        "required_diameter_m": c.diameter_m * np.sqrt(rates / limits),
        "allowed_flow_m3h": c.flow_m3h * limits / rates,
    }


@covers(FILE, "backwash-and-storage")
def test_backwash(c):
    flow = c.wash_velocity_m_per_min * hk.area(c.diameter_m)
    wash = flow * c.wash_duration_min
    return {
        "wash_flow_m3h": 60 * flow,
        "wash_volume_m3": wash,
        "total_wash_m3": wash.sum(),
        "tank_volume_m3": c.flow_m3h * c.hours_per_day / 3 + wash.sum(),
    }


@covers(FILE, "treated-water-pump")
def test_treated_water_pump(c):
    cv = trade_cv(c.flow_m3h, c.head_m, c.efficiency)
    least = 3600 * c.min_velocity_ms * hk.area(c.diameter_m)
    return {"min_flow_m3h": least, "power_cv": cv, "motor_ok": cv <= c.motor_cv}


@pytest.mark.parametrize(
    "name, id",
    [
        ("intake", "intake-line-loss"),
        ("first lift", "first-rising-main-loss"),
        ("second lift", "second-rising-main-loss"),
    ],
)
def test_the_route_loses_what_the_real_main_does(name, id):
    expected = cases(FILE)[id]["expect"]["colebrook_total_loss_m"]
    assert hk.transmission_route()[name].head_loss(0.281) == pytest.approx(expected, rel=1e-4)


def test_the_design_agrees_with_the_cases():
    design, expected = (
        hk.transmission_design(0.281, 0.5),
        {id: case["expect"] for id, case in cases(FILE).items()},
    )
    found = {check.name: check.value for check in design.checks}
    for part in "suction", "branch", "header":
        fastest = expected["booster-station-velocities"][f"{part}_range_ms"][1]
        assert found[f"{part.capitalize()} velocity, limiter"] == pytest.approx(fastest, rel=1e-4)
    npsh = expected["booster-station-npsh"]["npsh_available_m"]
    assert found["NPSH available, stations 1 and 2"] == pytest.approx(npsh, rel=0.005)
    speeds = expected["wave-speed-allievi"]["wave_speed_ms"]
    assert design.route["first lift"].wave_speed == pytest.approx([speeds[2], speeds[1]], rel=1e-3)
    assert design.sizes["Worst 45° bend"].startswith(f"{expected['bend-thrust']['thrust_kn'][2]:.0f} kN")
    assert "at 197 m" in design.sizes["Pumps, second lift"]


SOUND = {"flow": "281 L/s", "diameter": "500 mm", "filter_diameters": [1.6, 1.4]}


@pytest.mark.parametrize(
    "change, failures",
    [
        ({}, []),
        ({"flow": "300 L/s"}, ["Gravity: capacity"]),
        ({"air_volumes": [4, 35]}, ["First lift: lowest pressure head"]),
        ({"air_volumes": [10, 15]}, ["Second lift: lowest pressure head"]),
        ({"closure_time": "2 min"}, ["Gravity: highest pressure head in PVC"]),
        ({"iron_class": "16 bar"}, [f"{n} lift: highest pressure head in iron" for n in ("First", "Second")]),
        ({"pump_limit": "400 m3/h"}, ["Pump's flow limiter"]),
        ({"pump_limit": "700 m3/h"}, ["Suction velocity, limiter", "Header velocity, limiter"]),
        ({"filter_diameters": [1.6, 1.3]}, ["Sand filter: rate"]),
    ],
)
def test_each_poor_choice_fails_its_own_check(change, failures):
    assert hk.transmission_design(**SOUND | change).failures == failures


@pytest.mark.parametrize("flow", [0.05, 1])
@pytest.mark.parametrize("diameter", [0.3, 1])
def test_the_corners_of_the_range_give_a_verdict(flow, diameter):
    design = hk.transmission_design(flow, diameter)
    assert design.failures and not re.search(r"\b(nan|inf)\b", repr(design))


@pytest.mark.parametrize(
    "change, message",
    [
        ({"diameter": 500}, "diameter"),
        ({"flow": 281}, "flow"),
        ({"plastic_class": 10}, "10 bar"),
        ({"air_volumes": 10}, "two values"),
        ({"pump_limit": 630}, "pump_limit"),
    ],
)
def test_bad_choices_are_refused(change, message):
    with pytest.raises(hk.HydrokitError, match=message):
        hk.transmission_design(**SOUND | change)


def test_the_page_stands_alone_and_keeps_text_as_text(tmp_path):
    path, words = tmp_path / "adutora de água.html", "<script>alert(1)</script> & {São} <b>"
    hk.save_summary(hk.transmission_design(**SOUND, closure_time=120), path, author=words, remarks=words)
    tags, text, parser = [], [], HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda *tag: tags.append(tag), text.append
    parser.feed(path.read_text(encoding="utf-8"))
    assert text.count(words) == 2 and text.count("FAILS") == 1 and "120 s" in text
    links = [value for _, attributes in tags for name, value in attributes if name in ("src", "href")]
    assert [link[:27] for link in links] == ["data:image/png;base64,iVBOR"]
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    "name, message",
    [("mine.html", "exists already"), ("nowhere/a.html", "Cannot write"), ("a.pdf", "web page")],
)
def test_saving_never_harms_a_file(tmp_path, name, message):
    (mine := tmp_path / "mine.html").write_bytes(b"mine")
    with pytest.raises(hk.HydrokitError, match=message):
        hk.save_summary(hk.transmission_design(**SOUND), tmp_path / name)
    assert list(tmp_path.iterdir()) == [mine] and mine.read_bytes() == b"mine"

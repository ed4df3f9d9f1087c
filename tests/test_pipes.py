"""One pipe, and pipes joined."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hydrokit as hk

from .support import covers


def liquid(c):
    return hk.Liquid(kinematic_viscosity=c.kinematic_viscosity_m2s)


def pipe(c, **changed):
    v = vars(c) | changed
    return hk.Pipe(v["length_m"], v["diameter_mm"] / 1000, v.get("roughness_mm", 0) / 1000, liquid=liquid(c))


def state(main, flow):
    loss = main.head_loss(flow)
    return {
        "velocity_ms": main.velocity(flow),
        "reynolds": main.reynolds(flow),
        "friction_factor": main.friction_factor(flow),
        "gradient_m_per_m": loss / main.length,
        "head_loss_m": loss,
        "flow_m3h": flow * 3600,
        "daily_volume_m3": flow * 86400,
    }


@covers("pipes", "laminar-friction")
def test_laminar(c):
    return state(pipe(c), c.velocity_ms * pipe(c).area)


@covers("pipes", "concrete-main-400mm", "pvc-main-200mm")
def test_loss(c):
    return state(pipe(c), c.flow_m3h / 3600)


@covers("pipes", "steel-rising-main")
def test_rising_main(c):
    new = state(pipe(c), c.flow_m3h / 3600)
    aged = pipe(c, roughness_mm=c.aged_roughness_mm).head_loss(c.flow_m3h / 3600)
    heads = {"pump_head_m": c.static_lift_m + new["head_loss_m"], "aged_pump_head_m": c.static_lift_m + aged}
    return new | heads | {"aged_head_loss_m": aged}


@covers("pipes", "temperature-effect-on-friction")
def test_temperature(c):
    cold, warm = (
        hk.Liquid(1000, nu) for nu in (c.kinematic_viscosity_10C_m2s, c.kinematic_viscosity_20C_m2s)
    )
    i10, i20 = (
        np.array(
            [
                hk.Pipe(1, c.diameter_mm / 1e3, k / 1e3, liquid=w).head_loss(c.flow_m3h / 3600)
                for k in c.roughness_mm
            ]
        )
        for w in (cold, warm)
    )
    return {
        "gradient_10C_m_per_m": i10,
        "gradient_20C_m_per_m": i20,
        "reduction_pct": 100 * (1 - i20 / i10),
        "reynolds_shortcut_coefficient": hk.Pipe(1, "1 mm", 0, liquid=cold).reynolds("1 m3/h"),
    }


@covers("pipes", "hazen-williams-head-loss", "hazen-williams-capacity")
def test_hazen_williams(c):
    main = hk.Pipe(c.length_m, c.diameter_mm / 1000, hazen_williams=c.hazen_williams_c)
    return state(main, c.flow_m3h / 3600 if hasattr(c, "flow_m3h") else main.flow(c.available_head_m))


@covers("pipes", "rectangular-conduit")
def test_duct(c):
    diameter = hk.hydraulic_diameter(c.width_m, c.height_m)
    stand_in = pipe(c, diameter_mm=diameter * 1000)
    return state(stand_in, c.flow_m3s / (c.width_m * c.height_m) * stand_in.area) | {
        "hydraulic_diameter_m": diameter
    }


@covers("pipes", "mitre-bend-45")
def test_mitre(c):
    bend, flow = hk.Pipe(0, c.diameter_mm / 1000, 0, c.loss_coefficient), c.flow_m3h / 3600
    v, to_case_g = bend.velocity(flow), hk.G / c.g_ms2
    return {
        "velocity_ms": v,
        "velocity_head_m": hk.velocity_head(v) * to_case_g,
        "head_loss_m": bend.head_loss(flow) * to_case_g,
    }


@covers("pipes", "tower-main-with-gate-valve")
def test_valve(c):
    flow, main = c.flow_m3h / 3600, pipe(c)
    valved = [
        hk.Pipe(main.length, main.diameter, main.roughness, k, liquid=liquid(c))
        for k in c.valve_loss_coefficient
    ]
    losses = np.array([each.head_loss(flow) for each in valved])
    head = c.tower_level_m - losses
    return {
        "velocity_ms": main.velocity(flow),
        "velocity_head_m": hk.velocity_head(main.velocity(flow)),
        "friction_loss_m": main.head_loss(flow),
        "valve_loss_m": losses - main.head_loss(flow),
        "head_above_datum_m": head,
        "gauge_pressure_kPa": hk.pressure(head - c.gauge_elevation_m, liquid(c)) / 1000,
    }


@covers("pipes", "gate-valve-equivalent-length")
def test_equivalent_length(c):
    valves = [
        hk.Pipe(0, c.diameter_mm / 1000, minor_loss=k, friction=c.friction_factor) for k in c.loss_coefficient
    ]
    return {"equivalent_length_m": [valve.equivalent_length(0.01) for valve in valves]}


@covers("pipes", "gravity-main-diameter")
def test_diameter(c):
    fall, sizes = c.upstream_level_m - c.downstream_level_m, c.available_diameters_mm / 1000
    size = hk.size_pipe(
        c.flow_m3h / 3600, fall, c.length_m, c.roughness_mm / 1000, sizes=sizes, liquid=liquid(c)
    )
    return {
        "gradient_m_per_m": fall / c.length_m,
        "required_diameter_mm": size.required_diameter * 1000,
        "chosen_diameter_mm": size.diameter * 1000,
        "chosen_velocity_ms": size.velocity,
        "chosen_head_loss_m": size.head_loss,
        "chosen_capacity_m3h": size.capacity * 3600,
    }


@covers("pipes", "gravity-main-capacity")
def test_capacity(c):
    return state(pipe(c), pipe(c).flow(c.available_head_m))


@covers("pipes", "partly-duplicated-main")
def test_duplicated(c):
    old, single = (
        pipe(c, length_m=c.duplicated_length_m),
        pipe(c, length_m=c.length_m - c.duplicated_length_m),
    )
    twins = [
        hk.pipes_in_parallel(old, pipe(c, length_m=old.length, diameter_mm=d)) for d in c.new_diameter_mm
    ]
    flows = np.array([hk.pipes_in_series(twin, single).flow(c.available_head_m) for twin in twins])
    return {"flow_m3h": flows * 3600, "daily_volume_m3": flows * 86400}


@covers("pipes", "pipes-in-series")
def test_series(c):
    line = hk.pipes_in_series(
        [pipe(c, length_m=x, diameter_mm=d) for x, d in zip(c.length_m, c.diameter_mm, strict=True)]
    )
    return {
        "head_loss_m": line.losses(c.flow_m3h / 3600),
        "total_head_loss_m": line.head_loss(c.flow_m3h / 3600),
    }


@covers("pipes", "pipes-in-parallel")
def test_parallel(c):
    walls = zip(c.diameter_mm, c.roughness_mm, strict=True)
    pair, flow = (
        hk.pipes_in_parallel(*(pipe(c, diameter_mm=d, roughness_mm=k) for d, k in walls)),
        c.total_flow_m3h / 3600,
    )
    loss = pair.head_loss(flow)
    return {
        "flow_m3h": pair.flows(flow) * 3600,
        "head_loss_m": loss,
        "gradient_m_per_km": loss / c.length_m * 1000,
    }


@pytest.mark.filterwarnings("error")
def test_forward_backward_laminar_and_still():
    main, flows = hk.Pipe(100, "100 mm", "0.1 mm"), [0.01, -0.01, 1e-4, 0]
    expected = pytest.approx([1.794, -1.794, 4.167e-4, 0], rel=2e-4, abs=0)
    assert main.head_loss(flows).tolist() == expected
    assert [main.head_loss(flow) for flow in flows] == expected
    assert hk.Pipe(100, 0.1, hazen_williams=130).head_loss(0) == main.flow(0) == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: hk.Pipe(100, 0.1, 0.1), 'Did you mean "0.1 mm"'),
        (lambda: hk.Pipe(100, 1.0, 0.046), 'Did you mean "0.046 mm"'),
        (lambda: hk.Pipe(100, 200, "pvc"), "diameter = 200 m.*mm"),
        (lambda: hk.Pipe(-100, 0.1, 0), "length = -100"),
        (lambda: hk.Pipe(np.nan, 0.1, 0), "length: NaN"),
        (lambda: hk.Pipe(100, 0.1), "needs a roughness"),
        (lambda: hk.Pipe(100, 0.1, "cast irn"), 'Did you mean "cast iron"'),
        (lambda: hk.Pipe(100, 0.1, 0, ["gate vlave"]), 'Did you mean "gate valve"'),
        (lambda: hk.Pipe(100, 0.1, 0).head_loss("3 m"), "flow: .*unit of length"),
        (lambda: hk.Pipe(0, 0.1, 0).flow(1), "Nothing here resists"),
        (lambda: hk.friction_factor(1e5, 0.5), "same unit"),
        (lambda: hk.friction_factor(1e5, 0, "halland"), '"haaland"'),
        (lambda: hk.size_pipe(1, 1, 1000, "pvc", sizes=[0.1]), "more than any of the sizes"),
        (lambda: hk.size_pipe(0.05, 10, 1000, 0.1), '"0.1 mm"'),
        (lambda: hk.pipes_in_series(3), "not a pipe"),
        (lambda: hk.three_reservoirs([1, 2, 3], [hk.Pipe(1, 1, 0)]), "3 levels and 1 pipes"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_names_ignore_case_and_order():
    assert hk.roughness("Old Iron") == 0.005
    assert hk.loss_coefficient(["Entrance", 0.25, {"globe valve": 2}]) == 20.75


pipes = st.builds(hk.Pipe, st.floats(1, 1e4), st.floats(0.02, 2), st.floats(0, 1e-3), st.floats(0, 20))


@given(pipes, st.floats(1e-8, 5))
def test_loss_is_odd_and_flow_undoes_it(main, flow):
    assert main.head_loss(-flow) == -main.head_loss(flow)
    assert main.flow(main.head_loss(-flow)) == pytest.approx(-flow, rel=1e-10)


@given(pipes, st.floats(1e-3, 1))
def test_sizing_undoes_the_loss(main, flow):
    size = hk.size_pipe(flow, main.head_loss(flow), main.length, main.roughness, main.minor_loss)
    assert size.required_diameter == pytest.approx(main.diameter, rel=1e-9)


@given(st.lists(pipes, min_size=3, max_size=3), st.lists(st.integers(0, 200), min_size=3, max_size=3))
def test_three_reservoirs_conserve_mass_and_energy(links, levels):
    result = hk.three_reservoirs(levels, links)
    assert result.flows.sum() == pytest.approx(0, abs=1e-7 * abs(result.flows).max() + 1e-12)
    for level, link, flow in zip(levels, links, result.flows, strict=True):
        assert level - link.head_loss(flow) == pytest.approx(result.junction_head, abs=1e-8)


def test_a_result_shows_as_a_table_with_units():
    size = hk.size_pipe("50 L/s", 20, 3000, "ductile iron")
    assert "diameter = 0.25 m (250 mm)" in repr(size) and ">250 mm<" in size._repr_html_()

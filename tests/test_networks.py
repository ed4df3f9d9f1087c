"""Networks built in Python: worked cases, closed forms, conservation and refusals."""

import math
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hydrokit as hk
from hydrokit.explorers.lesson05 import town

from .support import covers


def built(case, demands, source="A", head=100):
    network = hk.Network(liquid=hk.Liquid(kinematic_viscosity=case.kinematic_viscosity_m2s))
    network.add_reservoir(source, head)
    for name in sorted({pipe[end] for pipe in case.pipes for end in ("from", "to")} - {source}):
        network.add_junction(name, getattr(case, f"ground_level_{name}_m", 0), demands.get(name, 0) / 3600)
    for p in case.pipes:
        network.add_pipe(
            p["from"], p["to"], p["length_m"], p["diameter_mm"] / 1000, p["roughness_mm"] / 1000, name=p["id"]
        )
    return network


def findings(case, result, ground):
    return {
        "flow_m3h": {name: 3600 * flow for name, flow in result.flow.items()},
        "head_m": result.head,
        "pressure_head_B_m": result.head["B"] - ground,
        "meets_minimum_at_B": result.head["B"] - ground >= case.minimum_pressure_head_m,
    }


@covers("pipes", "branched-network", "looped-network", "looped-network-reinforced")
def test_the_gradient_method(case):
    solution = built(case, case.demand_m3h, case.source_node, case.source_head_m).solve()
    low = solution.check(min_pressure=case.minimum_pressure_head_m).low_pressure
    own = {"pressure_head_B_m": solution.pressure_head["B"], "meets_minimum_at_B": "B" not in low}
    return findings(case, solution, case.ground_level_B_m) | own


@covers("pipes", "branched-network", "looped-network", "looped-network-reinforced")
def test_hardy_cross(case):
    network = built(case, case.demand_m3h, case.source_node, case.source_head_m)
    return findings(case, network.hardy_cross(tolerance=1e-5), case.ground_level_B_m)


@covers("pipes", "network-losses-at-trial-flows")
def test_the_losses_at_a_first_guess(case):
    network = built(case, {"N": 35, "3": 45, "S": 20, "B": 85})
    loss = network.hardy_cross({p["id"]: p["flow_m3h"] / 3600 for p in case.pipes}).steps[0].head_loss
    return {
        "head_loss_m": loss,
        "gradient_m_per_km": {p["id"]: 1000 * loss[p["id"]] / p["length_m"] for p in case.pipes},
        "loop_error_m": [
            sum(map(loss.get, o["forward"])) - sum(map(loss.get, o["backward"])) for o in case.loops
        ],
    }


def r(length, bore):
    return 8 * 0.02 * length / (math.pi**2 * 9.81 * bore**5)


def simple(pipes, demands, heads=None, **wall):
    network = hk.Network(**wall or {"friction": 0.02})
    for name, head in (heads or {"R": 50}).items():
        network.add_reservoir(name, head)
    for name, demand in demands.items():
        network.add_junction(name, 0, demand)
    for start, end in pipes.split():
        network.add_pipe(start, end, 500, 0.1)
    return network


def test_the_branch_table_shares_demand_by_length_whichever_way_a_pipe_is_drawn():
    network = simple("RA BA AC", dict.fromkeys("ABC", 0))
    network.spread_demand("9 L/s")
    table = network.branch_table()
    assert table.loc["R-A", ["Q out (L/s)", "drawn (L/s)", "Q in (L/s)", "Q mean (L/s)"]].tolist() == [
        6,
        3,
        9,
        7.5,
    ]
    head = 50 - r(500, 0.1) * (0.0075**2 + 0.0015**2)
    assert table.loc["B-A", "H end (m)"] == table.loc["A-C", "H end (m)"] == round(head, 2)
    assert network.solve().head["B"] == pytest.approx(head)
    assert network.what_if(demand_factor=2).solve().flow["R-A"] == pytest.approx(0.015)


def test_one_correction_is_the_textbook_one():
    method = simple("RA AB RB", {"A": 0, "B": 0.01}).hardy_cross({"R-B": "10 L/s"})
    assert method.steps[1].flow == pytest.approx({"R-A": 0.005, "A-B": 0.005, "R-B": 0.005}, rel=2e-3)
    assert method.flow["R-A"] == pytest.approx(0.01 / (1 + math.sqrt(2)), rel=1e-4)
    assert method.table(1)["new Q (L/s)"].abs().tolist() == pytest.approx([5, 5, 5], abs=0.011)


@pytest.mark.parametrize("wall", [{"friction": 0.02}, {"roughness": "pvc"}, {"hazen_williams": 120}])
@pytest.mark.parametrize("method", ["solve", "hardy_cross"])
def test_a_dead_end_and_a_symmetric_loop_carry_nothing(wall, method):
    network = simple("RA AB AC BC BD CD DE", {"A": 0, "B": 0, "C": 0, "D": 0.01, "E": 0}, **wall)
    result = network.solve() if method == "solve" else network.hardy_cross(tolerance=1e-9)
    assert result.flow["D-E"] == 0 and result.head["E"] == pytest.approx(result.head["D"], abs=1e-8)
    assert result.flow["B-C"] == pytest.approx(0, abs=1e-9)
    assert network.what_if(demand_factor=0).solve().head == pytest.approx(dict.fromkeys("RABCDE", 50))


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.integers(0, 10**6))
def test_any_network_conserves_water_and_energy_and_obeys_its_check_valves(seed):
    draw, network = random.Random(seed), hk.Network()
    names = ["R", "S"]
    for name in names:
        network.add_reservoir(name, draw.uniform(40, 90))

    def pipe(start, end, **more):
        wall = draw.choice([{"roughness": 1e-4}, {"friction": 0.02}, {"hazen_williams": 110}])
        size = 10 ** draw.uniform(0, 3.5), draw.choice([0.05, 0.1, 0.3, 1])
        network.add_pipe(
            start, end, *size, minor_loss=draw.choice([0, 5]), name=str(len(network.links)), **wall, **more
        )

    for i in range(draw.randint(1, 15)):
        network.add_junction(f"J{i}", 0, draw.choice([0, 1e-5, 0.004]))
        pipe(draw.choice(names), f"J{i}", check_valve=draw.random() < 0.2)
        names.append(f"J{i}")
    for _ in range(draw.randint(0, 12)):
        pipe(*draw.sample(names, 2), check_valve=draw.random() < 0.4)
    solution, surplus = network.solve(), {name: -node.demand for name, node in network.nodes.items()}
    for name, link in network.links.items():
        flow, drop = solution.flow[name], solution.head_loss[name]
        surplus[link.start] -= flow
        surplus[link.end] += flow
        assert flow >= 0 or not link.check_valve
        if link.check_valve and flow == 0:
            assert not drop > 1e-5
        elif not math.isnan(drop):
            assert drop == pytest.approx(link.pipe.head_loss(flow), rel=3e-3, abs=1e-4)
    assert [surplus[name] for name in names[2:]] == pytest.approx([0] * len(names[2:]), abs=1e-8)


def test_hardy_cross_balances_between_reservoirs():
    method = simple("RJ SJ JT", {"J": 0}, {"R": 60, "S": 60, "T": 10}).hardy_cross(tolerance=1e-8)
    assert method.head["J"] == pytest.approx(50)  # half the flow loses a quarter of the head


def test_the_loops_of_a_map_are_its_blocks_taken_clockwise():
    assert town().hardy_cross().loops == (
        {"A-B": 1, "B-E": 1, "D-E": -1, "A-D": -1},
        {"B-C": 1, "C-F": 1, "E-F": -1, "B-E": -1},
    )


def pumped(static_head, *pumps):
    network = hk.Network()
    network.add_reservoir("well", 0)
    network.add_junction("J")
    network.add_reservoir("top", static_head)
    for i, pump in enumerate(pumps):
        network.add_pump("well", "J", pump, name=f"P{i}")
    network.add_pipe("J", "top", 500 * 5000 / r(500, 0.1), 0.1, friction=0.02, name="main")
    return network.solve()


def parabola(shut_off, linear=0):
    flows = np.array([0, 10, 30])
    return hk.Pump.from_points(flows / 1000, shut_off + linear * flows - 0.02 * flows**2)


def test_pumps_share_the_duty_or_are_shut_out():
    a, b = parabola(50), parabola(30)
    both, alone = pumped(20, a, b), pumped(35, a, b)
    assert (both.flow["P0"], both.flow["P1"], both.head["J"]) == pytest.approx(
        (0.03276, 0.008557, 28.536), rel=1e-4
    )
    assert (alone.flow["P0"], alone.flow["P1"], alone.head["J"]) == pytest.approx((0.024495, 0, 38), rel=1e-4)
    assert '"P1"' in alone.notes[0]
    assert pumped(20, hk.parallel(a, b)).head["J"] == pytest.approx(28.536, rel=1e-4)
    assert pumped(55, hk.series(a, b)).flow["main"] == pytest.approx(math.sqrt(25 / 0.045) / 1000)
    assert pumped(55, a).flow["main"] == 0


def test_a_humped_pump_takes_its_stable_duty_and_one_past_its_catalogue_says_so():
    assert pumped(51, parabola(50, 0.5)).flow["main"] == pytest.approx((0.5 + math.sqrt(0.15)) / 50)
    assert pumped(54, parabola(50, 0.5)).flow["main"] == 0
    assert "catalogue" in pumped(10, parabola(50)).notes[0]


@pytest.mark.parametrize(
    ("depth", "source", "moves"), [(0, 30, False), (0, 60, True), (4, 60, False), (4, 30, True)]
)
def test_an_empty_tank_gives_nothing_and_a_full_one_takes_nothing(depth, source, moves):
    network = simple("RA", {"A": 0.001}, {"R": source})
    network.add_tank("T", 40, depth, diameter=10, height=4)
    network.add_pipe("A", "T", 100, 0.1)
    assert (network.solve().flow["A-T"] != 0) == moves


def test_limits_and_warnings():
    network = simple("RA AB", {"A": 0, "B": 0.02})
    solution = network.solve()
    check = solution.check(min_pressure="2 bar", max_velocity=2.5)
    assert not check and list(check.low_pressure) == ["B", "A"] and len(check.high_velocity) == 2
    assert solution.check(max_pressure=17, min_velocity=2.5)
    assert solution.critical_node == "B" and 'negative at "B"' in solution.notes[0]
    assert "m³/s" in simple("RA", {"A": 5}).solve().notes[1]
    sealed = network.what_if(demand_factor=0, closed="A-B").solve()
    assert math.isnan(sealed.head["B"]) and '"B"' in sealed.notes[0]
    assert network.solve().head == solution.head


@pytest.mark.parametrize(
    ("act", "message"),
    [
        (lambda n: n.hardy_cross({"R-A": "10 L/s", "A-B": "3 L/s"}), '"A" gets 2 L/s too much'),
        (lambda n: n.hardy_cross({"A-R": 1}), "A-R"),
        (lambda n: [n.add_junction("lost"), n.solve()], '"lost"'),
        (lambda n: [n.add_junction("lost"), n.hardy_cross()], '"lost"'),
        (lambda n: n.what_if(closed=["A-B"]).solve(), 'open to "B"'),
        (
            lambda n: [
                n.add_junction("C", 0, 0.001),
                n.add_pipe("C", "B", 9, 0.1, check_valve=True),
                n.solve(),
            ],
            '"C"',
        ),
        (lambda n: [n.add_pipe("R", "B", 9, 0.1), n.branch_table()], "one route"),
        (lambda n: [n.add_pipe("R", "B", 9, 0.1, check_valve=True), n.hardy_cross()], "plain pipes"),
        (lambda n: n.add_pipe("A", "B", 9, 0.1), "is taken"),
        (lambda n: n.add_pipe("A", "Z", 9, 0.1), '"Z", which is not a node'),
        (lambda n: n.add_pipe("R", "B", 9, 150), "250 mm"),
        (lambda n: n.add_junction("A"), "taken"),
        (lambda n: n.add_pump("R", "B", 30), "not a pump"),
        (lambda n: n.what_if(extra_demand="15 L/s"), "Say where"),
        (lambda n: n.what_if(extra_demand={"R": 1}), "reservoir"),
        (lambda n: n.solve().flow["a-b"], 'Did you mean "A-B"'),
        (lambda n: n.solve().check(), "Give a limit"),
    ],
)
def test_a_refusal_names_its_cause(act, message):
    with pytest.raises(hk.HydrokitError, match=message):
        act(simple("RA AB", {"A": 0.005, "B": 0.005}))


def test_a_map_rings_what_fails_and_needs_no_coordinates():
    solution = simple("RA AB RB BC", {"A": 0, "B": 0, "C": 0.015}).solve()
    for show, limits, count in ("pressure", {"low": 30}, 1), ("velocity", {"high": 1}, 2):
        figure = hk.plots.network_map(solution, show, **limits)
        figure.agg.draw()
        assert len(figure.axes[0].collections[-1].get_offsets()) == count


def test_names_stay_text_in_html():
    network = simple("", {"<b>": 0.001})
    network.add_pipe("R", "<b>", 10, 0.1)
    solution = network.solve()
    for shown in solution, solution.node_table(), solution.link_table(), solution.check(min_pressure=99):
        assert "&lt;b&gt;" in shown._repr_html_()

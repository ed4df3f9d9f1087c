"""EPANET's files, and its engine as a peer."""

import math
import sys
from importlib.util import find_spec

import numpy as np
import pytest

import hydrokit as hk
from hydrokit.explorers.lesson05 import town

from .support import outside

needs_epanet = pytest.mark.skipif(not find_spec("epanet_plus"), reason="epanet-plus is not installed here")

MAIN = """[JUNCTIONS]
{node} 10 20
[RESERVOIRS]
R 100
[PIPES]
P R {node} 1000 {bore} {wall} 0 Open
{more}
[OPTIONS]
Units {units}
Headloss {law}
[END]
"""


@pytest.fixture
def read(tmp_path):
    def read(codec="utf-8", encoding=None, **changes):
        fields = {"node": "J", "bore": 150, "wall": 120, "units": "LPS", "law": "H-W", "more": ""} | changes
        (tmp_path / "main.inp").write_bytes(MAIN.format(**fields).encode(codec))
        return hk.read_inp(tmp_path / "main.inp", encoding)

    return read


def loss(flow, length=1000, bore=0.15):
    return 10.667 * length * flow**1.852 / (120**1.852 * bore**4.871)


@needs_epanet
@pytest.mark.parametrize(
    ("name", "solver", "nodes", "links"),
    [
        ("Anytown", "EPANET", 25, 46),
        ("Balerma", "hydrokit", 447, 454),
        ("Balerma_BIN_cp850", "hydrokit", 447, 454),
        ("Hanoi", "hydrokit", 32, 34),
        ("Net1", "EPANET", 11, 13),
        ("Net2", "hydrokit", 36, 40),
        ("Net3", "EPANET", 97, 119),
        ("RuralNetwork", "hydrokit", 381, 476),
        ("TwoLoop", "hydrokit", 7, 8),
        ("accented_id_utf8", "EPANET", 11, 13),
        ("polish_cp1250", "EPANET", 196, 201),
    ],
)
def test_real_files_solve_and_agree_with_epanet(name, solver, nodes, links):
    network = hk.read_inp(outside(f"networks/{name}.inp"))
    ours, run = network.solve(), hk.run_epanet(network)
    assert (ours.solver, len(ours.head), len(ours.flow)) == (solver, nodes, links)
    assert run.time[-1] in (0, 24 * 3600, 55 * 3600)
    theirs = run.at(0).head
    top = max(theirs.values())
    darcy = any(link.pipe and not link.pipe.hazen_williams for link in network.links.values())
    for node, head in theirs.items():
        assert ours.head[node] == pytest.approx(head, abs=0.015 * (top - head) + 1e-6 if darcy else 0.02)


@needs_epanet
def test_a_town_with_its_pumps_off_and_tanks_empty_says_so():
    notes = " ".join(hk.read_inp(outside("networks/Anytown.inp")).solve().notes)
    assert "Do not trust" in notes and "Negative pressures" in notes and "disconnected" in notes


@needs_epanet
@pytest.mark.parametrize(("units", "bore", "metres"), [("LPS", 150, 5e-4), ("GPM", 2, 0.5 * 0.3048e-3)])
def test_darcy_roughness_is_in_millimetres_or_thousandths_of_a_foot(read, units, bore, metres):
    network = read(law="D-W", wall=0.5, units=units, bore=bore)
    assert network.links["P"].pipe.roughness == pytest.approx(metres)
    assert network.solve().head_loss["P"] == pytest.approx(
        hk.run_epanet(network).at(0).head_loss["P"], rel=0.015
    )


@needs_epanet
@pytest.mark.parametrize(
    "units", ["CFS", "GPM", "MGD", "IMGD", "AFD", "LPS", "LPM", "MLD", "CMH", "CMD", "CMS"]
)
def test_every_flow_unit(read, units):
    network = read(units=units, bore=20 if units in ("CFS", "GPM", "MGD", "IMGD", "AFD") else 500)
    assert network.solve().head_loss["P"] == pytest.approx(
        hk.run_epanet(network).at(0).head_loss["P"], rel=1e-3, abs=1e-5
    )


@needs_epanet
@pytest.mark.parametrize(
    ("node", "codec"),
    [("Praça", "cp1252"), ("Łódź", "cp1250"), ("Praça", "utf-8-sig"), ("Łódź", "utf-16"), ("FLOW", "ascii")],
)
def test_accented_ids(read, node, codec):
    for more in "", "[CONTROLS]\nLINK P OPEN AT TIME 5":
        network = read(codec, "cp1250" if codec == "cp1250" else None, node=node, more=more)
        assert network.solve().head[node] == pytest.approx(100 - loss(0.02), abs=1e-3)
    assert any("Windows-1252" in note for note in read(codec, node=node).solve().notes) == codec.startswith(
        "cp"
    )


@needs_epanet
@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"more": "[EMITTERS]\nJ 1"}, "emitters"),
        ({"more": "[LEAKAGE]\nP 1 0.1"}, "leaking"),
        ({"more": "[VALVES]\nV R J 100 TCV 50"}, "valves"),
        ({"more": "[PUMPS]\nU R J POWER 2"}, "constant power"),
        ({"more": "[RULES]\nRULE 1\nIF SYSTEM TIME > 5\nTHEN PIPE P STATUS IS OPEN"}, "rules"),
        ({"more": "[OPTIONS]\nDemand Model PDA"}, "pressure-driven"),
        ({"law": "C-M", "wall": 0.011}, "Chezy-Manning"),
    ],
)
def test_what_we_do_not_model_goes_to_epanet(read, changes, named):
    solution = read(**changes).solve()
    assert solution.solver == "EPANET" and named in solution.notes[0]


@needs_epanet
@pytest.mark.parametrize("curve", ["C 30 20", "C 0 30\nC 20 25\nC 50 8", "C 0 30\nC 10 28\nC 30 20\nC 60 2"])
@pytest.mark.parametrize("speed", ["", "SPEED 0.9", "PATTERN S", "\n[STATUS]\nU 0.8", "\n[STATUS]\nU Closed"])
def test_pumps_and_patterns_at_time_zero(read, curve, speed):
    patterns = "[PATTERNS]\nS 0 1.1\n1 3 0.5\n[TIMES]\nPattern Start 3:00"
    network = read(more=f"[PUMPS]\nU R J HEAD C {speed}\n[CURVES]\n{curve}\n{patterns}")
    ours = network.solve()
    assert ours.solver == "hydrokit" and ours.flow["P"] + ours.flow["U"] == pytest.approx(0.01)
    assert ours.head["J"] == pytest.approx(hk.run_epanet(network).head["J"][0], abs=0.005)


@needs_epanet
def test_changes_reach_epanet_and_the_saved_file(read, tmp_path):
    more = "Q R J 500 150 120 0 CV\n[PATTERNS]\n1 0.5\n[OPTIONS]\nDemand Multiplier 2\n[CONTROLS]\nLINK P OPEN AT TIME 5"
    network = read(more=more)
    other = network.what_if(demand_factor=1.5, extra_demand={"J": "5 L/s"}, closed="Q", diameter={"P": 0.2})
    other.add_junction("K", 5, "4 L/s")
    other.add_pipe("J", "K", 300, 0.1, hazen_williams=120)
    hk.write_inp(other, tmp_path / "other.inp")
    for solution in other.solve(), hk.read_inp(tmp_path / "other.inp").solve():
        assert solution.solver == "EPANET"
        assert solution.head["K"] == pytest.approx(
            100 - loss(0.039, bore=0.2) - loss(0.004, 300, 0.1), abs=2e-3
        )
    with pytest.raises(hk.HydrokitError, match="control"):
        network.what_if(closed="P").solve()


@needs_epanet
@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"more": "Q R"}, "line 7.*too short"),
        ({"more": "Q R J 100"}, "line 7.*too short"),
        ({"bore": "150,5"}, 'line 6: "150,5"'),
        ({"bore": "nan"}, '"nan"'),
        ({"bore": "1\xa0200"}, "non-breaking"),
        ({"more": "Q R Z 100 100 100"}, "undefined node Z"),
        ({"more": "[JUNCTIONS]\nlost 0 1"}, '"lost"'),
        ({"more": "[PIPEZ]"}, "PIPEZ"),
        ({"more": "[PUMPS]\nU R J HEAD C\n[CURVES]\nC 0 10\nC 5 20"}, "head curve"),
        ({"more": "[PATTERNS]\n1" + " 1" * 48}, "Split it"),
        ({"node": "é" * 16}, "longer than 31"),
    ],
)
def test_a_faulty_file_is_refused_with_its_cause(read, changes, message):
    with pytest.raises(hk.HydrokitError, match=message):
        read(**changes)


@needs_epanet
def test_a_long_comment_is_not_read_as_data(read):
    assert list(read(more=";" + " " * 1030 + "Q R J 100 100 100").links) == ["P"]


@needs_epanet
def test_a_written_network_comes_back_the_same(tmp_path):
    network = town().what_if(closed="D-E")
    network.add_reservoir("well", 20)
    network.add_tank("high", 70, 2, 12, 5)
    network.add_pump("well", "F", hk.Pump.from_points([0, 0.01, 0.02], [70, 62, 38]))
    network.add_pipe("high", "C", 300, 0.1, minor_loss=4, check_valve=True)
    network.spread_demand("6 L/s", ["B-C", "E-F"])
    hk.write_inp(network, tmp_path / "São João.inp")
    back, ours = hk.read_inp(tmp_path / "São João.inp"), network.solve()
    assert back.solve().head == pytest.approx(ours.head, abs=0.005)
    assert hk.run_epanet(network).at(0).head == pytest.approx(ours.head, abs=0.05)
    assert back.nodes["F"].at == (1000, 0)


@needs_epanet
def test_a_tank_falls_by_what_the_town_draws():
    network = hk.Network(hazen_williams=120)
    network.add_tank("T", 40, 5, diameter=20, height=6)
    network.add_junction("J", 0, "10 L/s")
    network.add_pipe("T", "J", 1000, 0.15)
    run = hk.run_epanet(network, pattern=[0.5] * 12 + [1.5] * 12)
    assert run.solver == "EPANET" and np.array_equal(run.time, 3600 * np.arange(25))
    assert run.pressure_head["T"][-1] == pytest.approx(5 - 864 / (math.pi * 100), abs=1e-3)
    assert run.at("13.5 h").head_loss["T-J"] == pytest.approx(loss(0.015), rel=1e-3)
    with pytest.raises(hk.HydrokitError, match='"24 h"'):
        hk.run_epanet(network, 24)


def test_without_epanet_writing_works_and_reading_says_what_is_missing(tmp_path, monkeypatch):
    for module in "epanet", "epanet_plus":
        monkeypatch.setitem(sys.modules, module, None)
    hk.write_inp(town(), tmp_path / "town.inp")
    with pytest.raises(hk.HydrokitError, match="epanet-plus"):
        hk.read_inp(tmp_path / "town.inp")
    with pytest.raises(hk.HydrokitError, match="exists already"):
        hk.write_inp(town(), tmp_path / "town.inp")


@pytest.mark.parametrize(
    ("pipe", "message"),
    [
        ({"name": "Main Street"}, "Main Street"),
        ({"friction": 0.02}, "fixed f"),
        ({"hazen_williams": 120}, "one friction law"),
    ],
)
def test_what_epanet_cannot_take_is_not_written(tmp_path, pipe, message):
    network = town()
    network.add_pipe("A", "F", 100, 0.1, **pipe)
    with pytest.raises(hk.HydrokitError, match=message):
        hk.write_inp(network, tmp_path / "town.inp")
    assert not list(tmp_path.iterdir())

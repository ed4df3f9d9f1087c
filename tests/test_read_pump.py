"""Catalogue tables as people save them."""

import openpyxl
import pytest
from pytest import approx

import hydrokit as hk

ROWS = [[0, 50, 0], [36, 48, 52.5], [72, 42, 70], [108, 32, 52.5]]  # H = 50 - 0.02 Q², with Q in L/s


def text(header, separator=",", rows=ROWS):
    lines = [separator.join(map(str, row)) for row in rows]
    return "\n".join([header, *(line.replace(".", ",") if separator == ";" else line for line in lines)])


def is_right(pump):
    return (*pump.coefficients, pump.best.flow, pump.best.efficiency) == approx((50, 0, -20000, 0.02, 0.7))


@pytest.mark.parametrize(
    "table",
    [
        text("Flow (m3/h),Head (m),Efficiency (%)"),
        text("flow_m3_h,head_m,efficiency_percent"),
        text("flow_m3h,head_m,eff_pct", rows=ROWS[::-1]),
        text("Q [m³/h]\tH [m]\tη [%]", "\t"),
        text("Bomba 1\n\nVAZÃO Q (M3/H);Altura manométrica (m.c.a.);Rendimento %", ";"),
        text("Caudal;Altura;Rendimento\nm³/h;(m);%", ";"),
        text("Q (m3/h) H (m) eta", " "),
        text("```\nQ（m3/h）,H (m),eta\n-,m,-") + "\n```",
        text("Flow in m3/h,Head in m,Efficiency", rows=[[q, h, e / 100] for q, h, e in ROWS]),
        text("Q (m3/h),H (m),Efficiency", rows=[[q, h, f"{e}%"] for q, h, e in ROWS]),
        text(
            "Q (m3/h),H (kgf/cm2),Efficiency (%)",
            rows=[[0, 5, "-"], *([q, h / 10, e] for q, h, e in ROWS[1:])],
        ),
    ],
)
def test_spellings(table):
    assert is_right(hk.read_pump(table))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_encodings(tmp_path, encoding):
    (tmp_path / "b1.csv").write_text(text("Vazão (m³/h);Altura (m);Eficiência (%)", ";"), encoding=encoding)
    pump = hk.read_pump(tmp_path / "b1.csv")
    assert is_right(pump) and pump.name == "b1"


def test_a_workbook_with_percent_cells(tmp_path):
    book = openpyxl.Workbook()
    for row in [["A pump"], ["Flow", "Head", "Efficiency"], *([q, h, e / 100] for q, h, e in ROWS)]:
        book.active.append(row)
    for cell in book.active["C"]:
        cell.number_format = "0%"
    book.save(tmp_path / "p.xlsx")
    assert is_right(hk.read_pump(tmp_path / "p.xlsx", flow_unit="m3/h", head_unit="m"))


def test_power_npsh_and_a_spare_column():
    pump = hk.read_pump(
        "Q (L/s),H (m),Potência (cv),NPSHr (ft),Notes\n0,50,10,,\n10,48,13,5,\n20,42,16,10,x\n30,32,19,20,"
    )
    assert pump.efficiency("20 L/s") == approx(998.2 * 9.81 * 0.02 * 42 / (16 * 735.5), rel=1e-4)
    assert pump.npsh_required("20 L/s") == approx(3.048)
    assert pump.notes == ("These columns were not used: Notes.",)


def test_a_mistyped_point_is_reported():
    pump = hk.read_pump("Q (L/s),H (m)\n0,50\n10,48\n15,35.5\n20,42\n25,37.5\n30,32")
    assert "misses the point at 15 L/s" in pump.notes[0] and pump.fit_error > 2


@pytest.mark.parametrize(
    ("table", "options", "words"),
    [
        (text("Flow,Head (m),Efficiency"), {}, "does not state the unit of flow"),
        (text("Flow (L/s),Head (m),Efficiency"), {"flow_unit": "m3/h"}, "Keep one unit"),
        (text("Flow (m),Head (m),Efficiency"), {}, "flow column"),
        (text("Flow (L/s),Head (m),Altura (m)"), {}, "two columns of head"),
        (text("Flow (L/s),Head (m),Impeller (mm)"), {}, "several curves"),
        (text("x,y,z"), {}, "no header"),
        ("Q (L/s),H (m)\n0,50\n10,\n20,42\n30,32", {}, "line 3 has no head"),
        ("Q (L/s),H (m)\n0,50\n10,4x\n20,42", {}, "line 3"),
        ("Q (L/s),H (m)\n0,50\n-10,48\n20,42", {}, "line 3: the flow is negative"),
        ("Q (L/s),H (m),eff (%)\n0,50,0\n10,48,0.6\n20,42,0.7", {}, "never passes 1"),
        ("Q,H\nL/s,m\n", {}, "three different flows"),
        ("Q (L/s),H (m)\n" + "1,1\n" * 10_001, {}, "more than 10,000"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_refusals(table, options, words):
    with pytest.raises(hk.HydrokitError, match=words):
        hk.read_pump(table, **options)


def test_each_catalogue_pump_is_at_its_best_where_its_name_says():
    for name, pump in hk.pump_catalogue().items():
        flow, head = map(float, name[1:].split("-"))
        assert (1000 * pump.best.flow, pump.best.head) == approx((flow, head), rel=0.005) and not pump.notes

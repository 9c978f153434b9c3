import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from derive.errors import InputError
from derive.sizing.size_flywheel import size

DUTY = {"speed": "100 rpm", "fluctuation": "1%"}
DIESEL = {"unit": "MPa", "bore": "0.105 m", "stroke": "0.137 m", "rod": "0.207 m"}
# A triangle 2000.5 N·m high. The part above its mean holds a quarter of its area.
TRIANGLE = 2000.5 * math.pi / 4
HEADER = "angle [deg],torque [N m]\n"


@pytest.fixture
def sized(tmp_path):
    def run(text, encoding="utf-8", **options):
        path = tmp_path / "table.csv"
        path.write_bytes(text.encode(encoding))
        return size(path, **DUTY, **options)

    return run


def test_the_diesel_engine(shared):
    sizing = size(shared / "tables" / "diesel-pressure.csv", **DUTY, **DIESEL)
    assert sizing.values["work"] == pytest.approx(2248, abs=0.5)
    assert sizing.energy == pytest.approx(3549, abs=0.5)
    assert sizing.values["cycle"] == pytest.approx(4 * math.pi)


@pytest.mark.parametrize(
    "text",
    [
        HEADER + "0,0\n90,2000.5\n360,0\n",
        HEADER + "0,0\n90,2000.5\n225,1000.25\n",
        HEADER + "-90,0\n0,2000.5\n270,0",
        HEADER + "0,0\n90,2000.5\n360,0\n450,2000.5\n720,0\n",
        HEADER + "0,0\n\n# a remark\n90,2000.5,\n,\n360,0,end\n",
        HEADER + '0°,0\n90°,"2,000.5"\n360°,0\n',
        "0,0\n90,2000.5\n360,0\nEnd of data\n",
        HEADER + "0,0\n90,2000.5\n360,0\n450,2000.5\n720,0\n810,2000.5\n",
        "rev,load [tons],crank angle [deg],TORQUE [KN M]\n1,2,0,0\n1,2,90,2.0005\n1,2,360,0\n",
        "0,0\n1.5707963,2000.5\n6.2831854,0\n",
        "phi (rad),T (kNm)\n0,0\n1.5707963,2.0005\n6.2831853,0\n",
        "Prüfstand 2, Lauf 3\r\nDrehzahl;100\r\n\r\nWinkel [°KW];Md [Nm]\r\n0;0\r\n90;2.000,5\r\n360;0\r\n",
        "sep=;\nangle;torque\ndeg;kN m\n0;0\n90;2,0005\n360;0\n",
        "Angle in deg\tTorque in kN·m\n0\t0\n90\t2,0005E+00\n360\t0\n",
        "# angle [deg]  torque [kN m]\n  0  0\n 90  2.0005\n360  0\n",
        ",time [s],torque_kNm,angle_deg\n0,0,0,0\n1,0.1,2.0005,90\n2,0.2,0,360\n",
        ",φ / °,M / kN m\n,0,0\n,90,2.0005\n,360,0\n",
    ],
)
def test_a_table_reads_the_same_however_it_is_saved(sized, text):
    assert sized(text).energy == pytest.approx(TRIANGLE, rel=1e-6)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_any_encoding(sized, encoding):
    text = "Winkel [°];Moment [kN·m]\n0;0\n90;2,0005\n360;0\n"
    sizing = sized(text, encoding)
    assert sizing.energy == pytest.approx(TRIANGLE)
    assert any("a guess: read as cp1252" in note for note in sizing.notes) == (encoding == "cp1252")


def test_flags_give_what_the_header_lacks(sized):
    text = "0;0;7\n0.250;2.000;7\n1;0;7\n"
    sizing = sized(text, angle_unit="rev", unit="kN m", column=2, decimal="point")
    assert sizing.energy == pytest.approx(2000 * math.pi / 4)


def test_a_unit_that_was_assumed_is_stated(sized):
    assert any("is read in N m" in note for note in sized("0,0\n90,5\n360,0\n").notes)


def test_two_rows_at_one_angle_are_a_jump(sized):
    sizing = sized(HEADER + "0,100\n90,100\n90,0\n360,0\n")
    assert sizing.energy == pytest.approx(75 * math.pi / 2)


def test_cylinders_add_up_by_phase(sized):
    pulse = HEADER + "0,0\n90,100\n180,0\n720,0\n"
    four = sized(pulse, cylinders=4)
    assert four.energy == pytest.approx(100 * math.pi / 8)
    assert four.values["mean_torque"] == pytest.approx(50)
    assert sized(pulse, phases="0, 180, 360, 540").energy == pytest.approx(four.energy)
    assert math.degrees(sized(pulse, phases="-90").values["phi_max"]) == pytest.approx(258.75)


def test_each_cylinder_may_have_its_own_column(sized):
    text = "angle,T1 [N m],T2 [kN m]\n0,0,0\n180,100,0.1\n360,0,0\n"
    assert sized(text, column=["T1", "T2"], phases="0,180").energy == pytest.approx(0, abs=1e-9)
    assert sized(text, column=["T1", "T2"]).energy == pytest.approx(200 * math.pi / 4)


def test_a_steady_torque_needs_no_wheel(sized):
    sizing = sized(HEADER + "0,0.1\n360,0.1\n", radius="1 m")
    assert (sizing.inertia, sizing.rim_mass) == (0, 0)
    assert "no wheel is needed" in sizing.warnings[0]


@pytest.mark.parametrize(
    ("unit", "options", "machine"),
    [
        ("bar", {"back_pressure": "1 bar"}, "single_acting"),
        ("barg", {"back_pressure": "2.01325 bar"}, "single_acting"),
        ("bar", {"double_acting": True}, "single"),
    ],
)
def test_a_square_indicator_diagram_restates_a_machine(sized, unit, options, machine):
    cylinder = {"bore": "0.3 m", "stroke": "0.5 m", "rod": "1 m", "piston_mass": "200 kg"}
    table = sized(f"angle [deg],p [{unit}]\n0,6\n180,6\n180,1\n360,1\n", **cylinder, **options)
    assert table.inertia == pytest.approx(size(machine, **DUTY, **cylinder, pressure="5 bar").inertia, 1e-6)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + "0,0\n\n90,\n360,0\n", r"row 4, column 'torque \[N m\]': the value is missing"),
        (HEADER + "0,0\n90\n360,0\n", "row 3, .* missing"),
        (HEADER + "0,\n90,1\n180,2\n360,0\n", "row 2, .* missing"),
        (HEADER + "zero,none\n90,1\n180,2\n360,0\n", "row 2, .*'zero' is not a number"),
        ("0,x\n90,1\n180,2\n360,0\n", "row 1, column 2: 'x' is not a number"),
        (HEADER + "0,0\n90,1O0\n360,0\n", "row 3, .*'1O0' is not a number"),
        (HEADER + "0,0\n90,NaN\n360,0\n", "row 3, .* not a number"),
        (HEADER + "0,0\n90,1_0\n360,0\n", "row 3, .* not a number"),
        (HEADER + "0,0\n#REF!,1\n360,0\n", "row 3, .* not a number"),
        (HEADER + "0,0\n90,1e999\n360,0\n", "row 3, .* too large"),
        (HEADER + "0,0\n90,1\n80,1\n360,0\n", "row 4: the angle runs backwards, from 90 to 80"),
        (HEADER + "0,0\n90,1,5\n360,0\n", "row 3: more numbers .* semicolons"),
        ("0;0,5\n90;1.5\n360;0\n", "row 2, .* decimal comma"),
        ("0;950\n90;1.250\n360;950\n", "--decimal"),
        (HEADER + "0,0\n90,1\n180,0\n", '180°.*--cycle "180 deg"'),
        (HEADER + "0,0\n", "two angles"),
        (HEADER, "no rows"),
        ("", "no rows"),
        ("0,1,2\n180,2,3\n", "--column"),
        ("angle,pressure [bar]\n0,1\n180,2\n", "--bore"),
        ("angle,torque [furlong]\n0,1\n180,2\n", "'furlong' is not a unit of torque"),
        ("angle,torque in Pfund Fuß\n0,1\n180,2\n", "Wiener Pfund"),
        ("angle,torque [Pfund Fuß]\n0,1\n180,2\n", "Wiener Pfund"),
        ("time [s],torque\n0,1\n180,2\n", "the log covers 108000°"),
    ],
)
def test_a_fault_is_named_with_its_row(sized, text, message):
    with pytest.raises(InputError, match=message):
        sized(text)


def test_a_flag_may_not_contradict_the_header(sized):
    with pytest.raises(InputError, match="contradicts"):
        sized(HEADER + "0,0\n90,1\n360,0\n", unit="kN m")


CELLS = st.sampled_from(
    ["0", "90", "180", "360", "1,5", "-2.5", "", "x", '"', "#", "1e99", "[rad]", "p (bar)"]
)


@given(st.lists(st.lists(CELLS, min_size=1, max_size=3), max_size=6), st.sampled_from(",;\t "))
def test_any_table_is_sized_or_refused_in_one_line(tmp_path_factory, rows, separator):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_text("\n".join(separator.join(row) for row in rows))
    try:
        assert size(path, **DUTY).inertia >= 0
    except InputError as error:
        assert "\n" not in str(error)


@pytest.mark.parametrize("heading", ["torque {kNm}", "torque-kNm", "TorqueKNm", "torque kN-m"])
def test_a_unit_is_found_however_it_is_joined_to_the_name(sized, heading):
    assert sized(f"angle,{heading}\n0,0\n90,2.0005\n360,0\n").energy == pytest.approx(TRIANGLE)


@pytest.mark.parametrize(
    "heading", ["torque x1000 Nm", "torque/1000 [N m]", "torque (× 10³)", "torque 10^3 Nm"]
)
def test_a_multiplier_in_a_heading_is_never_dropped(sized, heading):
    text = f"angle,{heading}\n0,0\n90,2.0005\n360,0\n"
    with pytest.raises(InputError, match="not a unit of torque"):
        sized(text)
    assert sized(text, unit="kN m").energy == pytest.approx(TRIANGLE)


@pytest.mark.parametrize("error", ["#DIV/0!", "#NV"])
def test_a_spreadsheet_error_in_the_first_row_is_no_comment(sized, error):
    with pytest.raises(InputError, match=r"row 2.*not a number"):
        sized(f"{HEADER}{error},0\n90,5\n180,1\n# mind this!\n360,0\n")

import json
import subprocess
import sys

import pytest

from codegen.cli.entry import COMMANDS
from derive.machines import MACHINES
from derive.parts import PARTS


def test_the_single_crank_shows_its_steps_its_angle_and_its_proof(flywheel):
    status, out, _ = flywheel("derive", "single")
    assert status == 0
    for expected in ("sin(φ) = 2/π", "39°32′24.81″", "Proved by interval arithmetic", "mean 0.63661977"):
        assert expected in out


@pytest.mark.parametrize("name", [*MACHINES, *PARTS])
def test_everything_derives_with_no_values_given(name, flywheel):
    shown, data = flywheel("derive", name), json.loads(flywheel("derive", name, "--json").out)
    assert shown.status == 0
    assert f"({len(data['steps'])})" in shown.out
    assert ("worked example" in shown.out) == data["example"]
    assert "`" not in shown.out


def test_values_are_read_exactly_and_may_follow_the_flags(flywheel):
    forms = [
        ("rod_ratio=1/5", "--digits=60"),
        ("--digits=60", "rod_ratio=0.2"),
        ("rod_ratio=20%", "--digits=60"),
    ]
    outputs = {flywheel("derive", "finite_rod", "--json", *words).out for words in forms}
    assert len(outputs) == 1
    assert len(json.loads(outputs.pop())["phi_max"]) == 61


def test_with_no_machine_the_names_are_listed(flywheel):
    out = flywheel("derive").out
    assert all(name in out for name in [*MACHINES, *PARTS])


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("derive wolf", "did you mean 'woolf'?"),
        ("derve single", "did you mean 'derive'?"),
        ("derive finite_rod rod_ration=0.2", "did you mean 'rod_ratio'?"),
        ("derive single cutoff=1", "unknown parameter of single"),
        ("derive expansion cutoff=1/4", "needs a value for clearance, back_pressure"),
        ("derive finite_rod rod_ratio=1", "outside the domain of finite_rod: 0 <= rod_ratio <= 0.99"),
        ("derive finite_rod rod_ratio=0,2", "decimal point"),
        ("derive finite_rod rod_ratio=1/0", "divides by zero"),
        ("derive finite_rod rod_ratio=nan", "not a number"),
        ("derive finite_rod rod_ratio=1e-999", "too large or too small"),
        ("derive finite_rod rod_ratio=0.1 rod_ratio=0.2", "given twice"),
        ("derive woolf volume_ratio=8 back_pressure=0.5", "does no net work"),
        ("derive single --digits 10001", "from 1 to 10000"),
        ("derive single --digits many", "--digits"),
        ("derive single twin", "name one machine"),
        ("derive missing.toml", "missing.toml"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(words, complaint, flywheel):
    status, out, err = flywheel(*words.split())
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert complaint in err


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_loads_no_heavy_library(command):
    words = [sys.executable, "-X", "importtime", "-m", "codegen.cli", *command.split(), "--help"]
    result = subprocess.run(words, capture_output=True, text=True, check=True)
    assert "usage: flywheel" in result.stdout
    assert not [name for name in ("sympy", "numpy", "matplotlib", "pint") if f" {name}\n" in result.stderr]


def test_a_guessed_encoding_is_named_once(tmp_path, flywheel):
    path = tmp_path / "mill.toml"
    path.write_bytes('title = "Mühle"\n[[cylinders]]\nforce = 1'.encode("cp850"))
    status, _, err = flywheel("derive", str(path))
    (line,) = err.splitlines()
    assert status == 0
    assert line.startswith(f"flywheel: {path}: the encoding is a guess: read as cp850.")

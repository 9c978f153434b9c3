"""Modules that survey their curves, against the same modules with the scan alone."""

import numpy as np
import pytest

from codegen.python.runtime import _scan, _survey
from derive.machine_files import read_machine
from derive.machines import MACHINES
from tests.codegen.python.test_machine import ROOT
from tests.formulas.exact import assert_agrees

NAMES = [
    "polytropic_twin",
    "cross_compound",
    "four_stroke",
    "beam_engine",
    "oscillating",
    "compressor",
    "coupled",
    "finite_rod",
]


def machine_named(name):
    return MACHINES.get(name) or read_machine(ROOT / f"examples/{name}.toml")


def assert_as_scanned(module, designs, monkeypatch):
    assert "_survey.extremes" in module.source
    surveyed = module.solve(*designs, invalid="nan")
    monkeypatch.setattr(_survey, "extremes", lambda survey, *design: _scan.extremes(survey.curve, *design))
    scanned = module.solve(*designs, invalid="nan")
    assert np.isfinite(scanned.coefficient).mean() > 0.2
    np.testing.assert_allclose(surveyed.coefficient, scanned.coefficient, rtol=1e-12)
    np.testing.assert_allclose(surveyed[1:], scanned[1:], rtol=0, atol=1e-9)


@pytest.mark.parametrize("name", NAMES)
def test_over_the_whole_domain(name, module_of, monkeypatch):
    machine, random = machine_named(name), np.random.default_rng(11)
    shares = random.uniform(size=(len(machine.parameters), 3000)) ** np.resize([1, 4], 3000)
    designs = [
        float(each.minimum) + share * float(each.maximum - each.minimum)
        for each, share in zip(machine.parameters, shares, strict=True)
    ]
    assert_as_scanned(module_of(machine), designs, monkeypatch)


def test_where_the_highest_crest_gives_way_to_another(module_of):
    machine = machine_named("cross_compound")
    module, (low, high) = module_of(machine), (0.1, 0.7)
    for _ in range(5):
        cutoff = np.linspace(low, high, 101)
        leaps = np.abs(np.diff(module.solve(cutoff, 3)[1:])).max(axis=0)
        low, high = cutoff[leaps.argmax() :][:2]
    assert leaps.max() > 1
    assert_agrees(module, machine, [(low - 1e-10, 3), (high + 1e-10, 3), (low - 1e-6, 3), (high + 1e-6, 3)])


@pytest.mark.parametrize(
    "force",
    [
        '[{ until = "a", law = 1 }, { law = "(a/x)**1.3 - b/100" }]',
        '[{ until = 0.4, law = 1 }, { until = "0.4 + a", law = "50*b" }, { law = "-0.2" }]',
        '"1/(x + a)**2 - 20*b"',
    ],
)
def test_pieces_and_poles_that_shrink_below_a_cell(force, machine_from, module_of, monkeypatch):
    machine = machine_from(f"""
        parameters = {{ a = {{ min = 1e-5, max = 0.5 }}, b = {{ min = 0, max = 1 }} }}
        cylinders = [{{ phase = 7, rod_ratio = 0.3, force = {force} }}, {{ phase = 100, force = "a" }}]""")
    random = np.random.default_rng(3)
    designs = [0.5 * 10 ** random.uniform(-4, 0, 2000), random.uniform(size=2000)]
    assert_as_scanned(module_of(machine), designs, monkeypatch)

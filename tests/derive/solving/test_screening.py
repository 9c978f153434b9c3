import random

import numpy as np
import pytest

import derive
from derive.solving import screening
from derive.solving.design import design_of

EXPANDING = 'rod_ratio = 0.2\nforce = [{ until = 0.3, law = "1" }, { law = "0.3/x" }]'


def engine(tmp_path, phases, cylinder, head=""):
    path = tmp_path / "engine.toml"
    path.write_text(head + "".join(f"\n[[cylinders]]\nphase = {each:.2f}\n{cylinder}" for each in phases))
    return path


@pytest.mark.parametrize(
    ("cylinder", "head"),
    [
        (f"{EXPANDING}\npiston_inertia = 0.01", "driven = true"),
        ('force = "sqrt(x)"', 'extra_torque = "sin(3*phi)/5"'),
        ('strokes = ["0", "-x", "4 - x", "0"]', 'load = "1 + cos(phi)/3"'),
        (  # with level arcs
            'acting = "single"\nforce = [{ until = 0.02, law = "1" }, { law = "0" }]',
            'load = [{ until = 2, law = "1" }, { law = "0" }]',
        ),
    ],
)
def test_screening_changes_no_result(tmp_path, monkeypatch, cylinder, head):
    draw = random.Random(cylinder)
    path, solutions = engine(tmp_path, [draw.uniform(0, 360) for _ in range(4)], cylinder, head), []
    for fewest in (0, 10**6):
        monkeypatch.setattr(screening, "_FEWEST_SHARES", fewest)
        solution = derive.solve(path, digits=12)
        turns = [(f"{float(each.angle):.9f}", each.is_maximum) for each in solution.extremes]
        solutions.append((solution.decimals, solution.proof, turns))
    assert solutions[0] == solutions[1]


def test_of_many_nearly_equal_peaks_few_are_searched_and_all_are_listed(tmp_path):
    draw = random.Random(1)
    phases = [round(360 * index / 9 + draw.uniform(0, 0.1), 2) for index in range(9)]
    solution = derive.solve(engine(tmp_path, phases, EXPANDING))
    design = design_of(solution.derivation.machine, {})
    assert solution.proof.proved
    assert len(screening.shortlist(design).contending) <= 4

    angle = np.linspace(0, 2 * np.pi, 200_001)
    own = angle + np.radians(phases)[:, None]
    position = -np.cos(own) + np.sqrt(25 - np.sin(own) ** 2)
    travel = (position - 4) / 2
    strokes = own // np.pi
    travel = np.where(strokes % 2, 1 - travel, travel)
    work = np.minimum(travel, 0.3) + 0.3 * np.log(np.maximum(travel, 0.3) / 0.3)
    done = (work + strokes * 0.3 * (1 - np.log(0.3))).sum(axis=0)
    energy = (done - done[0]) / (done[-1] - done[0]) - angle / (2 * np.pi)
    assert float(solution.coefficient) == pytest.approx(np.ptp(energy), rel=1e-6)
    rises = np.diff(energy) > 0
    assert len(solution.extremes) == np.count_nonzero(rises != np.roll(rises, 1)) >= 18

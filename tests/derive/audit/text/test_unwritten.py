"""Calculations that a text leaves unwritten. «…» encloses a result, given here as Python works it out."""

import math
import random
import re

import pytest

from codegen.audit.marked_texts.draft import draft_ledger
from derive.audit.ledger.auditor import audit_ledger
from derive.audit.ledger.reader import read_ledger
from derive.audit.text.audit import audit_text

UNWRITTEN = [
    ("Das Seil ist 788,5 m lang und wiegt je Meter 1,46 kg, also «1151» kg.", 788.5 * 1.46),
    ("Für 1781 t brauchte man 33678 kg Wasser, also «18,91» kg für jede.", 33678 / 1781),
    ("Der Kessel kostet 4956 Mark, die Pumpe 1327 Mark, zusammen «6283» Mark.", 4956 + 1327),
    ("Von 906,83 Pfund gehen 113 ab, es bleiben «793,83» Pfund.", 906.83 - 113),
    ("Man fand 3,019 und 4,229 m, im Mittel «3,624» m.", (3.019 + 4.229) / 2),
    ("Von 601,8 mm dehnte er sich um 16,44 mm oder «2,732» Proc.", 100 * 16.44 / 601.8),
    ("Die Probe hat 24,55 Proc. Zinn und «75,45» Proc. Eisen.", 100 - 24.55),
    ("Von 3274,6 kg ist die Hälfte «1637,3» kg.", 3274.6 / 2),
    ("Ein Rad wiegt 1386 kg, beide «2772» kg.", 2 * 1386),
    ("Die Seite mißt 3,6 cm. Das Quadrat hiervon wird «12,96».", 3.6**2),
    ("Der Korb hat 3161 mm, sein Umfang ist also «9,931» m.", math.pi * 3.161),
    ("Der Kolben hat 265 mm und eine Fläche von «551,55» qcm.", math.pi * 26.5**2 / 4),
    ("Wenn 12,05 g Erz 34,931 g geben, so liefern 20,87 g «60,499» g.", 34.931 * 20.87 / 12.05),
    ("Die Posten 146,8, dann 1416,5 und 88,8 geben zur Summe «1652,1» Pfd.", 146.8 + 1416.5 + 88.8),
    ("Er maß 21,374, dann 25,112 und 48,909, im Mittel «31,798» kg.", (21.374 + 25.112 + 48.909) / 3),
]


def audit(passage, name="text.md"):
    return audit_text(re.sub("[«»]", "", passage).encode(), name, decimal=",")


@pytest.mark.parametrize(("passage", "value"), UNWRITTEN)
def test_a_figure_that_follows_is_confirmed(passage, value):
    (finding,) = audit(passage).findings
    assert (finding.printed, finding.kind) == (re.search("«(.*)»", passage)[1], "worked")
    assert (finding.verdict, finding.computed) == ("correct", pytest.approx(value))


@pytest.mark.parametrize("passage", [passage for passage, _ in UNWRITTEN])
def test_one_that_does_not_is_neither_confirmed_nor_accused(passage):
    altered = re.sub(r"(«\d,?)(\d)", lambda found: found[1] + str((int(found[2]) + 5) % 10), passage)
    assert not audit(altered).findings


@pytest.mark.parametrize(
    "passage",
    [
        "Es sind 12 Räder mit 14 Armen und 168 Bolzen.",
        "Nach Bd. 215 hat er 1327 Räder, also 1542 Stück.",
        "Von 906,83 Pfund gehen 113 ab, siehe Nr. 793,83.",
        "Es sind 1327 und 523 Räder, also 1850 im Jahre.",
        "Es sind 6283 Mark. Der Kessel kostet 4956, die Pumpe 1327, zusammen 6283 Mark.",
        "Es sind 13 Theile, also 1200/1000 Pfund oder 1,25e99 Gran.",
    ],
)
def test_short_figures_references_years_and_repetitions_prove_nothing(passage):
    assert [each.printed for each in audit(passage).findings if each.printed != "1327"] == []


def test_a_coefficient_that_follows_does_not_hide_a_doubt_about_its_equation():
    (doubt,) = audit(r"Daraus folgt $k=\frac{0,42\,P\,a}{0,1963\,d^3}=2,1396\,\frac{P\,a}{d^2}$.").findings
    assert (doubt.kind, doubt.verdict) == ("algebra", "unchecked")


def test_a_misplaced_decimal_mark_is_not_taken_for_other_units():
    passage = "Bei 12,45 m Länge und 3,62 m Breite ist die Fläche also {} qm."
    assert [len(audit(passage.format(each)).findings) for each in ("45,069", "450,69")] == [1, 0]


def test_a_table_in_markdown_is_no_list():
    rows = ("a|b|c", "---|---|---", "8|33|19", "12|4956|1327", "6283|71|5")
    assert not audit("".join(f"|{row}|\n" for row in rows)).findings


def test_no_error_is_inherited_through_a_calculation_that_is_not_written():
    passage = "Es ist 412,5 × 18 = {} kg. Davon gehen 113,7 ab, es bleiben also {} kg."
    assert [each.verdict for each in audit(passage.format(7425, "7311,3")).findings] == ["correct"] * 2
    assert [each.verdict for each in audit(passage.format(7245, "7131,3")).findings] == ["wrong"]


def test_figures_do_not_pass_from_one_article_to_the_next():
    parts = "<p>Der Kessel kostet 4956 Mark, die Pumpe 1327 Mark.</p>", "<p>Zusammen 6283 Mark.</p>"
    for joint, count in (("", 1), ('</div><div type="article">', 0)):
        text = f'<TEI><text><body><div type="article">{joint.join(parts)}</div></body></text></TEI>'
        assert len(audit(text, "text.xml").findings) == count


def test_unrelated_figures_are_seldom_confirmed():
    draw = random.Random(1)
    figures = [f"{10 ** draw.uniform(1, 3):.{draw.choice((1, 2))}f}".replace(".", ",") for _ in range(2000)]
    found = audit("".join(f"Das gibt also {figure} Pfund.\n" for figure in figures)).findings
    assert len(found) < len(figures) / 100


def test_a_ledger_agrees(tmp_path):
    audits = [audit(passage) for passage, _ in UNWRITTEN]
    (tmp_path / "draft.toml").write_text("".join(draft_ledger(audits)), encoding="utf-8")
    again = audit_ledger(read_ledger(tmp_path / "draft.toml")).findings
    assert [each.verdict for each in again] == ["correct"] * len(UNWRITTEN)

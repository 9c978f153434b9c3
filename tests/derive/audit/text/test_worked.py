"""Worked examples. In each passage «…» encloses a result, which is given here as Python works it out."""

import math
import re

import pytest

from derive.audit.text.audit import audit_text

RIM = "Das Gewicht ist\n\nG = 3200 N/(n c²). (4)\n\n"
WORKED = [
    ("With d = 4 and s = 6.5, the product A = d × s = «26.0».", 4 * 6.5),
    (RIM + "Es sei N = 45, n = 60 und c = 2,5. Dann ist G = «384» kg.", 3200 * 45 / 60 / 2.5**2),
    (RIM + "Auch ist G = 7 N c. (5)\n\nFür N = 45, n = 60, c = 2,5 folgt nach (4) G = «384» kg.", 384),
    ("Es ist $P = 7,5 a b$. Für a = 3,2 und b = 14 folgt P = «336».", 7.5 * 3.2 * 14),
    ("Daraus folgt tg α = 0,364, also α = «20»°.", math.degrees(math.atan(0.364))),
    ("Der Druck ist:\n\nP = (140 + 35) . 0,32 . 12,5².\n\nP = «8750» Kilogramme.", 175 * 0.32 * 12.5**2),
    ("Es ist log x = 1,5145, also x = «32,70».", 10**1.5145),
    ("Aus x² + 3 x = 17,5 folgt x = «2,944».", (math.sqrt(79) - 3) / 2),
    (
        "Man hat $V = 2 \\cdot 3,1416 \\cdot 1,4$, also ist u = 5 und $u V^2$ = «386,9».",
        5 * (2.8 * 3.1416) ** 2,
    ),
    ("Es ist ε = 2 + 21/h. Für\n\n| h = | 1 | 5 | 10 | 20 |\n| ε = | 23 | «6,2» | 4,1 | 3,05 |", 2 + 21 / 5),
    ("Then 415 square inches multiplied by 18 inches is «7470» cubic inches.", 415 * 18),
    ("The square root of 42.25 multiplied by 8.02 is «52.13», the velocity.", 6.5 * 8.02),
    ("Nun 168 durch 16 dividirt gibt «10,5» Pfund.", 168 / 16),
    ("Multiplicirt man 168 mit 16, so erhält man «2688» Gran.", 168 * 16),
    (
        "The loss is L = n³/(640 u) horses, where n counts the turns.\n\n"
        "It ran out in 25 turns from a speed of 64. By this formula that is «16.38» horses.",
        64**3 / 640 / 25,
    ),
]


def findings(text):
    return audit_text(re.sub("[«»]", "", text).encode(), "text.md").findings


@pytest.mark.parametrize(("passage", "value"), WORKED)
def test_a_right_result_is_confirmed(passage, value):
    figure = re.search("«(.*)»", passage)[1]
    (finding,) = [each for each in findings(passage) if each.printed.rstrip("°") == figure]
    assert (finding.kind, finding.verdict) == ("worked", "correct")
    assert finding.computed == pytest.approx(value)


@pytest.mark.parametrize(("passage", "value"), WORKED)
def test_a_wrong_second_digit_is_found(passage, value):
    altered = re.sub(r"(«\d[.,]?)(\d)", lambda found: found[1] + str((int(found[2]) + 5) % 10), passage)
    (finding,) = [each for each in findings(altered) if each.verdict == "wrong"]
    assert (finding.kind, finding.computed) == ("worked", pytest.approx(value))


@pytest.mark.parametrize(
    "passage",
    [
        RIM + "Es sei N = 45, n = 60 und c = 2,5. Wir wählen G = 348 kg.",
        RIM + "Es sei N = 45, n = 60 bis 70 und c = 2,5. Dann ist G = 348 kg.",
        RIM + "Es sei N = 45, n = 60 und c = 2,5. Dann ist G = 384 kg. Ohne Arme ist dann G = 348 kg.",
        "Es ist $P = 7,5 a/b c$. Für a = 32, b = 4 und c = 2 folgt P = 130.",
        "Es ist $F = a b$. Für a = 32 mm und b = 4 m folgt F = 138.",
        "Es war m = 5/2. Bei der anderen Maschine ist der Cylinder viel weiter gebaut, also wird m = 4,5.",
        "Es ist a = 1/2\n\na = 0,75",
        "Es ist sin α = 0,5, also α = 150°.",
        RIM + "Es sei N = 45, n = 60 und c = 2,5. Dann ist G = 3840 kg.",  # in other units
        RIM + "Es sei N = 45, n = 60 und c = 2,5. Dann ist G = 394 kg.",  # from unrounded values
        RIM + "Es sei N = 45, n = 60 und c = 2,5. Dann ist G = 517 kg.",  # by no one slip
        "Es sei G = a b. Für a = 25 und b = 14 wird, reichlich gerechnet, also G = 380.",
    ],
)
def test_what_may_be_meant_otherwise_is_not_accused(passage):
    assert "wrong" not in [each.verdict for each in findings(passage)]


def test_a_slip_is_not_accused_where_another_figure_of_the_passage_would_do_as_the_value():
    passage = "Es sei B = 525, h = {} und t = 25. Dann ist i = B/t = 25,0."
    assert [[each.verdict for each in findings(passage.format(h))] for h in (37, 21)] == [["wrong"], []]


def test_a_value_that_was_worked_out_goes_stale_with_its_source():
    passage = "Es ist $F = 3,5 a^2$ und $P = 12 F$. Für a = 2 wird F = 14. Für a = 3 wird dann P = 378."
    assert [(each.printed, each.computed) for each in findings(passage)] == [
        ("14", 14),
        ("378", 12 * 3.5 * 9),
    ]


def test_letters_do_not_outlast_their_article():
    parts = "<p>Es ist P = 7,5 . a . b, mit a = 3,2 und b = 14.</p>", "<p>Also ist P = 336.</p>"
    for joint, count in (("", 1), ('</div><div type="article">', 0)):
        body = f'<div type="article">{joint.join(parts)}</div>'
        text = f"<TEI><text><body>{body}</body></text></TEI>"
        assert len(audit_text(text.encode(), "text.xml").findings) == count

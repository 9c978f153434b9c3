"""Which token is blamed, and what follows from that."""

import pytest

from derive.audit.text import audit
from derive.audit.text.audit import audit_text
from derive.audit.text.document import Document

OPENING = "Die Probe wog 2,75 Gramm.\n\n"


def findings(text, **options):
    return audit_text((OPENING + text).encode(), "text.txt", **options).findings


def verdicts(text, **options):
    return [each.verdict for each in findings(text, **options)]


@pytest.mark.parametrize(
    ("text", "emendation"),
    [
        ("Es ist 412,5 × 18 = 7245.", ("7245", "7425")),
        ("Es ist 47,31 × 2,68 = 135,307.", ("2,68", "2,86")),
        ("Es ist 718,4 + 2,35 = 1688,24.", ("+", "×")),
        ("Es ist 6,42 × 315 = 20223.", None),
        ("Der Weg ist 64,2 m lang. Es ist 6,42 × 315 = 20223.", ("6,42", "64,2")),
        ("Es ist 6,42 × 315 = 20223. Diese 2022,3 kg trägt die Säule.", ("20223", "2022,3")),
        ("Der Druck ist 1337/17,3 = 71,6.", None),
        ("Bei 1337 kg auf 17,3 qcm ist der Druck 1337/17,3 = 71,6.", ("71,6", "77,3")),
        ("Es ist 48163 + 2,5 × 7,31 = 23,0913.", ("48163", "4,8163")),
        ("Das Wasser ist 47 Grad warm. Es ist 0,8137 × 21 = 38,244.", ("21", "47")),
        ("Der Bruch 3/8 = 0,475 ist zu groß.", ("0,475", "0,375")),
        ("Der Bruch 3/8 = 0,875 ist zu groß.", None),
    ],
)
def test_a_token_is_blamed_only_where_the_text_tells_which(text, emendation):
    (wrong,) = [each for each in findings(text) if each.kind == "arithmetic"]
    assert wrong.verdict == "wrong"
    assert (wrong.emendation and (wrong.emendation.printed, wrong.emendation.read)) == emendation


def test_the_faulty_token_is_marked_where_it_stands():
    text = OPENING + "Es ist 47,31 × 2,68 = 135,307."
    result = audit_text(text.encode(), "text.txt", keep_text=True)
    (entry,) = result.entries
    assert result.document.text[slice(*entry.faulty)] == "2,68"
    assert entry.finding.printed == "135,307"


@pytest.mark.parametrize(
    "text", ["47,31 × 2,68 = 135,307", "6,42 × 21,076 = 1353,07, also"], ids=["an operand", "no telling"]
)
def test_a_result_that_is_not_shown_to_be_faulty_taints_nothing(text):
    result = text.split("= ")[1].rstrip(", also")
    half = f"{float(result.replace(',', '.')) / 2:.4f}".replace(".", ",")
    assert verdicts(f"Es ist {text} und {result} : 2 = {half}.") == ["wrong", "correct"]


@pytest.mark.parametrize(
    ("text", "options", "verdict"),
    [
        ("84 × 63 = 5272", {}, "wrong"),
        ("84 × 63 = 5272", {"tolerance": 0.01}, "approximate"),
        ("84 × 63 = 5300", {}, "correct"),
        ("8,43 × 6,37 = 53,5", {}, "approximate"),
        ("1688 – 498,8 = 1199,2", {}, "wrong"),
        ("9,308 × 82,533/17,467 = 43,88", {}, "approximate"),
    ],
)
def test_the_allowance_follows_from_the_kind_of_work(text, options, verdict):
    assert verdicts(text, **options) == [verdict]


@pytest.mark.parametrize(
    ("text", "right", "altered"),
    [
        ("Man braucht 8400/35 = {} Sack à 50 Pfund.", "240", "640"),
        ("Er ist 4,2 × 1,5 = {} bis 4,2 × 2 = 8,4 breit.", "6,3", "9,3"),
        ("Es ist $c=\\frac{{7,5}}{{60}}={}\\ m/Sec.$", "0,125", "0,425"),
        ("Der Quotient 8316/2700 ist aber = {}.", "3,08", "7,08"),
        ("Es bleiben 132 – 48,5, d.h., = {}.", "83,5", "33,5"),
        ("Die Arbeit ist 2140 Kil. . 0,25 Meter = {}.", "535", "835"),
        ("Es ist 3 . 2/(1 + 4) = {}/(7 + 3) und so fort.", "12", "15"),
    ],
)
def test_what_stands_beside_a_calculation_does_not_hide_it(text, right, altered):
    assert verdicts(text.format(right))[:1] == ["correct"]
    assert verdicts(text.format(altered))[:1] == ["wrong"]


def test_a_fraction_of_something_else_is_not_accused():
    assert "wrong" not in verdicts("Der Weg ist 1,5 m, und bei ¼ = 0,35 m hält er an.")


def test_a_mark_that_would_only_part_thousands_is_not_taken_for_lost():
    assert "wrong" not in verdicts("Von 3,44 cbm folgt 1000 : 1100 = 3,44 : x, also x = 3784 l.")


def test_a_point_below_a_fraction_may_multiply():
    assert verdicts("Das sind 4320/15.8 = 36 Stück.") == ["correct"]


def test_a_word_that_the_ocr_doubts_weighs_against_an_accusation(monkeypatch):
    text = "Es ist 412,5 × 18 = 7245."
    assert verdicts(text) == ["wrong"]
    monkeypatch.setattr(audit, "read_document", lambda *_: Document(text, doubted=((20, 24),)))
    (finding,) = findings(text)
    assert finding.verdict == "unchecked" and "unsure" in finding.explanation


@pytest.mark.parametrize(
    "rows",
    [
        "<row><cell>61/8 =<lb/>95/7 =</cell><cell>7,625<lb/>13,57</cell></row>",
        "<row><cell>21 . 14</cell><cell>18 . 13 =</cell></row><row><cell>294</cell><cell>234</cell></row>",
    ],
)
def test_cells_of_other_lines_are_no_calculation(rows):
    found = audit_text(f"<TEI><p>0,5</p><table>{rows}</table></TEI>".encode(), "text.xml").findings
    assert "wrong" not in [each.verdict for each in found]


def test_like_passages_that_all_fail_are_left_open():
    rows = [f"Es ist 4{n},5/1{n},2 = {z}.\n\n" for n, z in ((5, "3,99"), (6, "2,37"), (7, "2,16"))]
    assert verdicts(rows[0]) == ["wrong"]
    assert verdicts("".join(rows)) == ["unchecked"] * 3
    right = "Es ist 48,5/18,2 = 2,66.\n\nEs ist 49,5/19,2 = 2,58.\n\n"
    assert verdicts("".join(rows) + right) == ["wrong"] * 3 + ["correct"] * 2


def test_a_series_of_plain_products_is_no_misreading():
    assert verdicts("".join(f"Es ist {n} × 24 = {n * 24 + 30}.\n\n" for n in range(13, 18))) == ["wrong"] * 5


def test_an_operand_may_have_had_more_places_than_are_printed():
    assert verdicts("Es ist 0,12 × 1029 = 127 mm.") == ["unchecked"]
    assert verdicts("Es ist 0,120 × 1029 = 127 mm.") == ["wrong"]

"""Totals and derived columns. Each test pairs a small table with its verdicts."""

import math
import random

import pytest

from derive.audit.text.audit import audit_text
from derive.audit.text.finders.tables.finder import TOO_LARGE
from tests.codegen.audit.marked_texts.test_draft import assert_same_verdicts


def tei(*rows):
    """Rows of cells parted by `|`; a `;` breaks a line within a cell."""
    cells = "".join(f"<row><cell>{row.replace('|', '</cell><cell>')}</cell></row>\n" for row in rows)
    return f"<table>{cells.replace(';', '<lb/>')}</table>"


def file_of(text):
    if text.startswith("<table>"):
        text = f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body><p>Es ist</p>{text}</body></text></TEI>'
    return text.encode(), "a.xml" if text.startswith("<TEI") else "a.txt"


def audited(text, **options):
    return audit_text(*file_of(text), **options)


def verdicts(text, kind="total", **options):
    findings = audited(text, **options).findings
    return [(each.printed, each.verdict.value) for each in findings if each.kind == kind]


def accused(text):
    return [each for each in audited(text).findings if each.verdict == "wrong"]


BRONZE = ("Kupfer|81,37", "Zinn|14,12", "Eisen|Spur", "Blei|0,94")
RULE = "|––––––"
TOTALS = {
    "labelled": (tei(*BRONZE, "Summe|{}"), "96,43", "96,83"),
    "under a rule": (tei(*BRONZE, RULE, "|{}."), "96,43", "98,43"),
    "stacked in a cell": (tei("Zinn;Blei;Zink|14,12;3,26;0,94", RULE, "|{}"), "18,32", "19,32"),
    "ditto marks": (tei("a|12,35 kg", "b|„", "c|7,21 „", "Zusammen|{} kg"), "31,91", "31,41"),
    "thousands": (tei("a|80,300", "b|8150", "c|512", "Summa|{}"), "88,962", "88,562"),
    "under years": (tei("|1860", "a|2561", "b|3532", RULE, "|{}"), "6093", "6193"),
    "a balance": (tei("Ertrag|4349,25", "Kosten|2230,10", RULE, "bleiben|{}"), "2119,15", "2419,15"),
    "Thaler": (tei("a|2 Thlr.|15 Sgr.", "b|6 „|20 „", "c|1 „|25 „", "Summa|{} Thlr.|– Sgr."), "11", "14"),
    "in one cell": (tei("a|21 Thlr. 15 Sgr.", "b|16 „ 20 „", "Summa|{} Thlr. 5 Sgr."), "38", "35"),
    "by headings": (tei("|£|s.|d.", "a|172|14|7", "b|239|17|11", "Total|{}|12|6"), "412", "472"),
    "weights": (tei("a|18 Tonnen|15 Ctr.", "b|18 „|12 „", "Summe|{} Tonnen|7 Ctr."), "37", "31"),
    "Markdown": (
        "| Item | $ |\n|---|---|\n| Wall | 1,315 |\n| Roof | 428 |\n| Total | {} |\n",
        "1,743",
        "1,943",
    ),
    "typed": (
        "Losses:\n\n  Piston   4.35\n  Pump    12.87\n         -----\n          {}\n",
        "17.22",
        "19.22",
    ),
    "leaders": (
        "Piston . . . . 4.35\nPump ........ 12.87\nGear ........  1.05\nTotal ....... {}\n",
        "18.27",
        "18.77",
    ),
    "results": ("  2 × 1.13 = 2.26\n  3 × 2.15 = 6.45\n             ----\n             {}\n", "8.71", "8.41"),
}


@pytest.mark.parametrize(("text", "right", "wrong"), TOTALS.values(), ids=TOTALS)
def test_a_total(text, right, wrong):
    assert verdicts(text.format(right)) == [(right, "correct")]
    assert verdicts(text.format(wrong)) == [(wrong, "wrong")]


def test_the_draft_ledger_repeats_the_verdicts(tmp_path):
    texts = [text.format(figure) for text, *figures in TOTALS.values() for figure in figures]
    texts.append(tei("a|85189658", "b|13984407", "c|551769666", "Summe|650943732"))
    inputs = [file_of(text)[::-1] for text in texts]
    assert assert_same_verdicts(inputs, tmp_path) == {"correct", "approximate", "wrong"}


def test_subtotals_and_their_total():
    text = tei("a|12,5", "b|31,2", "Summe|43,7", "c|20,4", "d|11,9", "Summe|32,3", "Zusammen|76,0")
    assert verdicts(text) == [("43,7", "correct"), ("32,3", "correct"), ("76,0", "correct")]


def test_an_amount_is_carried_into_the_next_table():
    text = tei("a|1254", "b|3127", "Uebertrag|4381") + tei("Uebertrag|4831", "c|206", "Summe|5037")
    assert verdicts(text)[:2] == [("4381", "correct"), ("4831", "wrong")]
    assert [each.computed for each in audited(text).findings] == [4381, 4381, 5037]


def test_every_term_may_be_rounded():
    terms = ("a|1,13", "b|2,24", "c|3,35", "d|1,46")
    assert verdicts(tei(*terms, "Summe|8,20")) == [("8,20", "approximate")]
    assert verdicts(tei(*terms, "Summe|8,24")) == [("8,24", "wrong")]
    assert verdicts(tei(*terms, "Summe|8,24"), tolerance=0.02) == [("8,24", "approximate")]


def test_an_analysis_may_be_closed_with_a_nominal_hundred():
    assert verdicts(tei("a|72,54", "b|22,65", "c|4,19", RULE, "|100,00")) == [("100,00", "unchecked")]
    assert verdicts(tei("a|72,54", "b|22,65", "c|7,81", "Summe|100,00")) == [("100,00", "wrong")]
    assert ("100", "correct") not in verdicts(tei("a|72", "b|21", "c|4", RULE, "|100"))


NO_ERRORS = {
    "a mean": tei("a|12,41", "b|13,95", "c|11,20", RULE, "|12,61"),
    "a subtotal among the terms": tei("a|12,41", "davon b|1,95", "c|31,20", "Summe|43,61"),
    "two figures that are no terms": tei(
        "a|14,95", "je|2,25", "b|22,51", "je|2,81", "c|14,05", "Summe|51,51"
    ),
    "a sign after an equals sign": tei("a|= – 0,0025", "b|= + 0,0428", "c|= + 0,0653", "Summe|= + 0,1056"),
    "an unread cell": tei("a|12,41", "b|1 bis 2", "c|31,20", "Summe|45,11"),
    "unknown units": tei("a|125|7", "b|233|9", "Summe|359|4"),
    "another quantity": tei("Hub|630", "Rad|1250", "Radstand|4100", "Radstand, total|6300"),
    "a last line": tei("a|12,41", "b|13,95", "c|27,36"),
}


@pytest.mark.parametrize("text", NO_ERRORS.values(), ids=NO_ERRORS)
def test_what_may_be_no_sum_is_not_accused(text):
    assert accused(text) == []


def test_the_cell_is_named_where_row_and_column_fail():
    rows = ("|A|B|C|Summe", "a|121|342|57|520", "b|233|{}|86|734", "c|318|127|49|494", "d|105|263|71|439")
    text = tei(*rows, "Summe|777|1147|263|2187")
    assert accused(text.format(415)) == []
    [finding] = accused(text.format(475))
    assert (finding.emendation.printed, finding.emendation.read) == ("475", "415")


RULES = {
    "sum": lambda a, b: a + b,
    "difference": lambda a, b: a - b,
    "product": lambda a, b: a * b,
    "ratio": lambda a, b: a / b,
    "per cent": lambda a, b: 100 * b / a,
    "factor": lambda a, b: 0.4536 * a,
    "product and constant": lambda a, b: a * b / 75,
    "loss": lambda a, b: 100 * (a - b) / b,
    "reciprocal": lambda a, b: 1440 / b,
    "square": lambda a, b: 0.7854 * b * b,
    "line": lambda a, b: 32 + 1.8 * b,
}


@pytest.mark.parametrize("is_turned", [False, True])
@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_a_rule_that_holds_in_the_other_rows(rule, is_turned):
    draw = random.Random(1).uniform
    pairs = [(round(draw(100, 900), 2), round(draw(11, 40), 2)) for _ in range(9)]
    rows = [[f"{value:.2f}" for value in (a, b, rule(a, b))] for a, b in pairs]

    def table():
        return tei(*map("|".join, zip(*rows, strict=True) if is_turned else rows))

    found = [(each.printed, each.verdict) for each in audited(table()).findings]
    assert found == [(row[2], "correct") for row in rows]
    right = rows[4][2]
    rows[4][2] = f"{int(right[0]) % 9 + 1}{right[1:]}"
    assert [(each.printed, f"{each.computed:.1f}") for each in accused(table())] == [
        (rows[4][2], f"{rule(*pairs[4]):.1f}")
    ]


FUNCTIONS = {
    "sine": lambda x: 250 * math.sin(math.radians(x)),
    "logarithm": lambda x: 10 + 23 * math.log(x),
    "power": lambda x: 3 * x**1.41,
    "hyperbola": lambda x: 1000 / (4 + 0.35 * x),
}


def table_of(function, faulty=None):
    steps = range(5, 90, 7)
    return tei(*(f"{x}|{function(x) - 20 * (x == faulty):.3f}".replace(".", ",") for x in steps))


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
def test_the_table_of_a_function(function, tmp_path):
    assert [verdict for _, verdict in verdicts(table_of(function), "column")] == ["correct"] * 13
    [finding] = accused(table_of(function, faulty=40))
    assert finding.computed == pytest.approx(function(40), abs=0.001)
    inputs = [file_of(table_of(function, faulty=40))[::-1]]
    assert assert_same_verdicts(inputs, tmp_path) == {"correct", "wrong"}


def test_three_trials_across_the_page():
    text = tei(
        "Versuch|I|II|III",
        "Druck|k;2,315|k;3,127|k;1,874",
        "Umdrehungen|88,6|71,3|102,4",
        "Kolbenweg|1,52|1,38|1,77",
        "Leistung|311,8|307,7|339,7",
        "Dampf|2841|3305|2977",
        "Dampf für ein Pferd|9,112|10,741|8,764",
    )
    found = [figure for figure, verdict in verdicts(text, "column") if verdict == "correct"]
    assert found == ["311,8", "307,7", "339,7", "9,112", "10,741", "8,764"]


def test_tables_that_share_their_trials():
    first = tei("Versuch|A|B|C|D", "Dauer|7,5|8,0|6,5|9,0", "Kohle|824,6|575,6|691,3|1012,7")
    second = tei("Versuch|{}", "Dampf|5492|5074|4810|7733", "Verdampfung|6,660|8,815|6,958|7,636")
    found = audited(first + second.format("A</cell><cell>B</cell><cell>C</cell><cell>D")).findings
    assert [each.printed for each in found] == ["6,660", "8,815", "6,958", "7,636"]
    assert "row 2 / row 3 of an earlier table" in found[0].explanation
    assert audited(first + second.format("E</cell><cell>F</cell><cell>G</cell><cell>H")).findings == ()


def test_a_fitted_rule_accuses_only_where_one_slip_mends_the_row():
    rows = [f"{x}|{1.199 * x:.2f}" for x in (9.46, 8.94, 10.15, 18.84, 29.85, 12.92, 15.53, 21.07, 33.3)]
    assert [each.printed for each in accused(tei(*rows).replace("35.79", "55.79"))] == ["55.79"]
    assert accused(tei(*rows).replace("35.79", "41.26")) == []


@pytest.mark.parametrize("heading", ["Netto", "Zusammen"])
@pytest.mark.parametrize(
    "row",
    [
        "F|4980|888|5668 *)|",
        "F|4980|888|5668<note>Nach Abzug des Wassers.</note>|",
        "F|4980|888|5668|200 kg Wasser abgezogen",
        "F (undicht)|4980|888|5668|",
        "Maximum|6310|902|7012|",
    ],
)
def test_a_row_that_is_set_apart_is_not_accused(row, heading):
    pairs = ((5420, 712), (6130, 690), (5770, 731), (6310, 502), (5120, 902))
    rows = [f"Kessel|a|b|{heading}|", *(f"A|{a}|{b}|{a + b}|" for a, b in pairs)]
    assert [each.printed for each in accused(tei(*rows, "F|4980|888|5668|"))] == ["5668"]
    assert accused(tei(*rows, row)) == []


@pytest.mark.parametrize(("heading", "count"), [("Berechnet", 1), ("Beobachtet", 0), ("Zeichnung Nr.", 0)])
def test_observations_and_serial_numbers_owe_nothing_to_a_law(heading, count):
    rows = [f"{x}|{x + 1000 + 100 * (x == 1088)}" for x in (1041, 1052, 1067, 1073, 1088, 1094, 1102, 1119)]
    assert len(accused(tei(f"Teil|{heading}", *rows))) == count


def test_a_rule_may_end_in_a_least_value():
    rows = [f"{d}|{0.02 * d + 6:.1f}" for d in (100, 150, 200, 300, 400, 500, 600)]
    assert [len(accused(tei("d|s = 0.02 d + 6", f"50|{s}", *rows))) for s in ("8.0", "9.0")] == [0, 1]


def test_a_rule_is_told_in_plain_signs():
    rows = [f"{d}|{0.7854 * d * d:.2f}|{4.43 * d**0.5:.2f}" for d in (3, 5, 6, 8, 11, 12, 14, 17, 19, 22)]
    area, speed, *_ = audited(tei(*rows)).findings
    assert "× (column 1)²," in area.explanation
    assert "4.43 × √(column 1)," in speed.explanation


def test_a_cell_does_not_inherit_from_another_with_the_same_figure():
    rows = ["121,4|33,2", "87,9|41,6", "233,1|17,9", "64,3|58,8", "192,7|26,4", "151,2|77,7", "98,6|12,3"]
    rows = [
        f"{row}|{sum(map(float, row.replace(',', '.').split('|'))):.1f}".replace(".", ",") for row in rows
    ]
    text = tei(*rows[:3], "140,3|22,4|192,7", *rows[3:])
    assert [verdict for _, verdict in verdicts(text, "column")] == ["correct"] * 3 + ["wrong"] + [
        "correct"
    ] * 4


def test_measurements_that_are_nearly_in_proportion_follow_no_rule():
    chance = random.Random(3)
    for _ in range(60):
        sizes = [chance.uniform(20, 900) for _ in range(chance.randint(3, 8))]
        loads = [chance.uniform(0.5, 2) for _ in range(chance.randint(4, 9))]
        rows = ["|".join(f"{size * load * chance.gauss(1, 0.04):.2f}" for size in sizes) for load in loads]
        assert audited(tei(*rows)).findings == ()


def test_a_rule_in_the_heading():
    text = "| d | h | V = 0,7854 d² h |\n|---|---|---|\n| 0,32 | 0,65 | 0,0523 |\n| 0,41 | 0,80 | 0,1506 |\n"
    found = verdicts(text + "| 0,55 | 0,95 | 0,2257 |\n", "column")
    assert found == [("0,0523", "correct"), ("0,1506", "wrong"), ("0,2257", "correct")]


def test_typed_columns_follow_from_each_other():
    rows = [(21.4, 3.2), (127.9, 13.5), (33.1, 7.9), (8.6, 24.1), (244.2, 4.6)]
    text = "   Brake  Friction     Both\n" + "".join(f"{a:8.1f}{b:10.1f}{a + b:9.1f}\n" for a, b in rows)
    assert verdicts(text, "column") == [(f"{a + b:.1f}", "correct") for a, b in rows]
    assert "column 1 + column 2" in audited(text).findings[0].explanation


def test_random_figures_follow_no_rule():
    chance = random.Random(2)
    for _ in range(150):
        top, width, height = chance.choice((9, 99, 999)), chance.randint(2, 9), chance.randint(4, 12)
        rows = ["|".join(str(chance.randint(1, top)) for _ in range(width)) for _ in range(height)]
        assert audited(tei(*rows)).findings == ()


def test_a_table_too_wide_to_search_is_counted_and_still_summed():
    rows = ["|".join(str(row * 37 + 3 * at) for at in range(90)) for row in range(1, 5)]
    audit = audited(
        tei(*(f"a|{row}" for row in rows), "Summe|" + "|".join(str(370 + 12 * at) for at in range(90)))
    )
    assert audit.passed_over == {TOO_LARGE: 1}
    assert [each.verdict for each in audit.findings] == ["correct"] * 90
    assert "37 | 40" not in audit.findings[0].context  # the first row is too far off to quote


def test_a_long_column():
    text = tei(*(f"a|{3 * step},5" for step in range(2000)), f"Summe|{3 * 1999 * 1000 + 1000},0")
    assert verdicts(text) == [("5998000,0", "correct")]

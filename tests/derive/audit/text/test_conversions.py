import re

import pint
import pytest

from derive.audit.text.audit import audit_text

PINT = pint.UnitRegistry()
SOUND = {"correct", "truncated", "approximate"}

# In each, «…» encloses a figure that is right as it stands.
CONVERSIONS = [
    "Der Hub ist 7 engl. Fuß («2,134» Meter).",
    "Der Cylinder misst 27 Zoll engl. = «685,8» Millimeter im Lichten.",
    "Er ist 5 Fuß 7 Zoll engl. («1,702» Met.) hoch.",
    "The beam is 17 feet 9 inches = «213» inches long.",
    "Das sind 12 Pariser Linien = «27,07» Millim.",
    "Es wiegt 8,5 Zollpfund = «7,589» W. Pfd.",
    "Es faßt 81410 Kub. Centim. = «2,875» engl. Kubikfuß.",
    "Das Wasser kam mit 167° F. («75»° C.) an.",
    "Es bleibt bei 340 bis 400° Fahr. (171 bis «204»° Cels.) stehen.",
    "Es stieg um 63° F. («35»° C.).",
    "Bei – 40° C. (– «32»° R.) gefriert es.",
    "Mit 15 lbs. per square inch («1,055» Kilogr. auf 1 qcm) Druck.",
    "Der Versuch dauerte 5h 40' – 2h 15' = «3h 25'».",
    "Der Versuch dauerte 2 Stunden 15 Minuten = «135» Minuten.",
]
PROPORTIONS = [
    "Es gilt 48 : 132 = 35 : x, woraus x = «96,25» Umdrehungen.",
    "Es gilt 248 : 127 = x : 7,9375; x = «15,50» Grm.",
    "Es gilt 233 : 139,8 = 98 : x = «58,8» Milligrm.",
    "The speeds are as 24 : 57 :: 44 : «104.5» turns.",
    "Sie verhalten sich wie 1,24 : 1,55 = 100 : «125,0».",
    "Sie verhalten sich wie 3,7 : 2,5 = «148» : 100.",
]
RIGHT = [*((each, "conversion") for each in CONVERSIONS), *((each, "proportion") for each in PROPORTIONS)]


def findings(text):
    return audit_text(re.sub("[«»]", "", text).encode(), "text.txt").findings


@pytest.mark.parametrize(("passage", "kind"), RIGHT)
def test_what_is_right_is_confirmed(passage, kind):
    found = findings(passage)
    assert found[-1].printed.lstrip("-") == re.search("«(.*)»", passage)[1]
    assert {each.kind for each in found} == {kind}
    assert {each.verdict for each in found} <= SOUND


@pytest.mark.parametrize(("passage", "kind"), RIGHT)
def test_another_first_digit_is_wrong(passage, kind):
    altered = re.sub(r"(?<=«)\d", lambda digit: "4" if digit[0] > "4" else str(int(digit[0]) + 2), passage)
    assert [each.kind for each in findings(altered) if each.verdict == "wrong"] == [kind]


@pytest.mark.parametrize(
    ("given", "result", "units"),
    [
        ("yards", "Meter", ("yard", "m")),
        ("cubic feet", "Liter", ("foot**3", "l")),
        ("square inches", "qcm", ("inch**2", "cm**2")),
        ("engl. Meilen", "km", ("mile", "km")),
        ("cwt", "kg", ("long_hundredweight", "kg")),
        ("grains", "Grm.", ("grain", "g")),
        ("Faden", "m", ("fathom", "m")),
        ("° F.", "° R.", ("degF", "degRe")),
    ],
)
def test_the_true_value_is_pints(given, result, units):
    true = PINT.Quantity(137, units[0]).to(units[1]).magnitude
    (finding,) = findings(f"Es sind 137 {given} ({true:.2f} {result}).")
    assert finding.computed == pytest.approx(true, rel=1e-5)


@pytest.mark.parametrize(
    ("metres", "country"),
    [("3,048", "British"), ("3,139", "Prussian"), ("3,161", "Viennese"), ("3,248", "Paris")],
)
def test_an_unnamed_foot_is_the_one_that_fits(metres, country):
    (finding,) = findings(f"Es ist 0,5 mal so lang, nämlich 10 Fuß ({metres} Meter).")
    assert finding.verdict == "correct"
    assert f"with the {country} foot" in finding.explanation


def test_a_near_miss_is_wrong_only_where_the_article_shows_its_foot():
    miss = "Der Arm mißt 6 Fuß (1,524 m)."
    assert findings(miss)[-1].verdict == "unchecked"
    assert findings(f"Erst 16 Fuß (4,877 m), dann 9 Fuß (2,743 m). {miss}")[-1].verdict == "wrong"


def test_a_miss_that_no_slip_mends_is_wrong_only_where_the_article_converts_exactly():
    miss = "Der Trog mißt 441 Yards (343 Meter)."
    assert findings(miss)[-1].verdict == "unchecked"
    assert findings(f"Erst 120 Yards (109,7 m), dann 35 Yards (32,0 m). {miss}")[-1].verdict == "wrong"


@pytest.mark.parametrize(
    "passage",
    [
        "Es sind 600 Tonnen (à 20 Ztr.) Fels.",
        "Die Strecke ist 44 Kilometer (5,86 Meilen) lang.",
        "Er gießt 5 bis 600 Kilogr. (10 bis 12 Zollcentner) auf einmal.",
        "Die Dauer ist 20' = 1200''.",
        "Der Durchmesser ist 13/4 Zoll engl. (44 mm).",
        "Es sind 1700 engl. Meilen (2550 Kilom.).",
        "Ein Draht von 6 mm (1/4 Zoll engl.).",
        "Im Maßstab ist 1 mm = 5 m.",
        "Es sind 10 Gallons (100 Pfd.).",
        "Bei 50 Pfd. Druck (3,5 k auf 1 qcm).",
        "Das Eisen, 4 Zoll schwedisch (119 Millimet.) breit.",
        "Das Blech ist 3/4 Pariser Linien (1,75 Millimet.) dick.",
        "Erst 20 Pfd. engl. (9,07 Kilogr.), dann 30 Pfd. engl. (13,6 Kilogr.), bei 150 Pfd. (10 Kilogrm.).",
        "Es glüht bei 1000° F. (500° C.).",
        "Es ist 3 Zoll engl. (86,2 mm) hoch und 6 Zoll engl. (172,4 mm) breit.",
        "A bolt of 3 inches (76.2 mm), a plate of 5 inches (127 mm), and a gas pipe of 1 inch (33.7 mm).",
        "Es ist a : b = 3 : 4.",
        "Es ist 2 : 3 : 5 = 4 : 6 : 10.",
    ],
)
def test_what_only_looks_false_is_not_accused(passage):
    assert "wrong" not in [each.verdict for each in findings(passage)]


def test_an_equality_counts_once_whoever_judges_it():
    audit = audit_text(b"Es ist 9 1/4 Zoll W. = 243,6 Millimet. und 15 : 16 = 3,6 : x, x = 3,84.", "a.txt")
    assert [each.kind for each in audit.findings] == ["conversion", "proportion"]
    assert (audit.seen, audit.judged) == (3, 3)

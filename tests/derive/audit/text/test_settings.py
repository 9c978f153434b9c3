"""The verdict on a calculation depends neither on its neighbours nor on the format that it is set in."""

import random
import re

import pytest

from derive.audit.text.audit import audit_text

CALCULATIONS = [
    ("14 * 14 * 0.7854", "153.94"),
    ("9236.4 * 400 / 33000", "111.96"),
    ("(1150 - 180) / 970.4", "0.9996"),
    ("12500 * 0.75", "9375"),
    ("11 1/3 * 3", "34"),
    ("17 - 8", "9"),
    ("45 / 9", "5"),
    ("36 + 13.7", "49.7"),
    ("√1764", "42"),
    ("12² * 2", "288"),
    ("log 2.5", "0.39794"),
    ("sin 30°", "0.5"),
    ("(520 - 60) * 0.24", "110.4"),
]
LANGUAGES = {
    "de": {
        "opening": ["Der Kessel ist 0,5 m weit.", "Versuch von 1871 bei 0,5 at, Tabelle 12"],
        "lead": ["Es ist ", "F = ", "Das war 1871. ", "Fall 2: ", "(3) ", "Siehe S. 12. ", "Für 3 Kessel "],
        "unit": [" kg", " Fuß", " mm", " Umdrehungen", " W. E.", " kg/qcm"],
        "times": "×.·",
        "over": "/:",
        "and": " und ",
    },
    "fr": {
        "opening": ["La chaudière a 0,5 m.", "Essai de 1871 à 0,5 atm., chapitre 4"],
        "lead": ["On a ", "P = ", "Exemple 4. ", "Il vient : ", "Pour n = 60, "],
        "unit": [" kil.", " mètres", " chevaux", " fr."],
        "times": "×",
        "over": "/:",
        "and": ", et ",
    },
    "en": {
        "opening": ["The boiler is 0.5 ft. wide.", "Trial at 0.5 cut-off, chapter 4"],
        "lead": ["Then ", "H.P. = ", "That was in 1871. ", "Example 4.--", "Case 2: ", "(a) ", "See p. 12. "],
        "unit": [" lb.", " sq. in.", " B. t. u.", " H.P.", " revolutions"],
        "times": "×x",
        "over": "/÷",
        "and": ", while ",
    },
}
PLAIN = {"whole": "{}", "formula": "{}", "paragraph": "\n\n", "line": "\n", "row": "| {} |", "cell": " | "}
FORMATS = {
    "txt": PLAIN,
    "md": PLAIN | {"formula": "${}$", "line": "\n- "},
    "tex": PLAIN | {"formula": "${}$", "line": " \\\\\n", "row": "{} \\\\", "cell": " & "},
    "html": PLAIN
    | {"whole": "<p>{}", "paragraph": "\n<p>", "line": "<br>\n"}
    | {"row": "<table><tr><td>{}</table>", "cell": "<td>"},
    "xml": PLAIN
    | {"whole": "<TEI><p>{}</p></TEI>", "formula": "<formula>{}</formula>", "paragraph": "</p>\n<p>"}
    | {"line": "<lb/>\n", "row": "<row><cell>{}</cell></row>", "cell": "</cell><cell>"},
}


def altered(result, chance):
    def other(digit):
        return chance.choice([each for each in "123456789" if abs(int(each) - int(digit[0])) > 1])

    return re.sub("[1-9]", other, result, count=1)


def setting(chance, language, form):
    """Three calculations as one text, and the verdict due to each result. One of them is altered."""
    words, mark = LANGUAGES[language], "." if language == "en" else ","
    signs = {"*": chance.choice(words["times"]), "/": chance.choice(words["over"])}
    formula, culprit = chance.choice(["{}", form["formula"]]), chance.randrange(3)
    items, due = [], []
    for index, (calculation, right) in enumerate(chance.sample(CALCULATIONS, 3)):
        result = (altered(right, chance) if index == culprit else right).replace(".", mark)
        left = " ".join(signs.get(piece, piece.replace(".", mark)) for piece in calculation.split())
        lead = chance.choice(["", chance.choice(words["lead"])])
        unit = chance.choice(["", "", " (5)", chance.choice(words["unit"])])
        items.append(lead + formula.format(f"{left} = {result}") + unit)
        due.append((result, "wrong" if index == culprit else "correct"))
    breaks = ["\n", form["line"], form["paragraph"]]
    joint = chance.choice([". ", "; ", words["and"], form["cell"], *breaks, *(f".{each}" for each in breaks)])
    body = joint.join(item.removesuffix(joint[0]) for item in items)
    body = form["row"].format(body) if joint == form["cell"] else body
    return form["whole"].format(chance.choice(words["opening"]) + form["paragraph"] + body), due


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("language", LANGUAGES)
def test_a_verdict_does_not_depend_on_the_setting(language, suffix):
    chance = random.Random(f"{language} {suffix}")
    for _ in range(40):
        text, due = setting(chance, language, FORMATS[suffix])
        findings = audit_text(text.encode(), f"text.{suffix}").findings
        findings = [each for each in findings if "does not write out" not in each.explanation]
        assert [(finding.printed, finding.verdict) for finding in findings] == due, text
        assert not any(" Read " in finding.explanation for finding in findings), text

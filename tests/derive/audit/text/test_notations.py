import re

import pytest

from derive.audit.text.audit import audit_text
from tests.derive.audit.text.passages import LOOKING_FALSE, RIGHT

CONFIRMING = {"correct", "truncated", "approximate"}


def verdicts(passage, name="text.txt", **options):
    findings = audit_text(re.sub("[«»]", "", passage).encode(), name, **options).findings
    return [finding.verdict.value for finding in findings]


@pytest.mark.parametrize(("passage", "name"), RIGHT)
def test_a_right_result_is_confirmed(passage, name):
    found = verdicts(passage, name)
    assert found
    assert set(found) <= CONFIRMING


@pytest.mark.parametrize(("passage", "name"), RIGHT)
def test_an_altered_leading_digit_is_caught(passage, name):
    altered = re.sub("(?<=«)([^1-9]*)([1-9])", lambda m: m[1] + str((int(m[2]) + 2) % 9 + 1), passage)
    assert verdicts(altered, name).count("wrong") == 1


@pytest.mark.parametrize("passage", LOOKING_FALSE)
def test_what_only_looks_false_is_not_called_wrong(passage):
    assert "wrong" not in verdicts(passage)


@pytest.mark.parametrize(
    ("passage", "expected"),
    [
        ("2/3 = 0,666", ["truncated"]),
        ("1230 × 0,8203 = 1005", ["approximate"]),
        ("1230 × 0,8203 = 1025", ["wrong"]),
        ("45 π = 141,30", ["approximate"]),
        ("47 . 2,5 = 1175 qmm", ["wrong"]),
        ("810 – 432 = 387", ["wrong"]),
        ("17 1/2 – 16 1/2 = 1/2", ["wrong"]),
        ("2 × 3 + 4 × 5 = 6 + 20 = 26", ["correct", "correct"]),
        ("2 × 3 + 14 × 15 = 6 + 310 = 316", ["wrong", "inherited"]),
        ("12 × 13 + 4 = 165 + 4 = 160", ["wrong", "correct"]),
        ("1,13 √19000 = 155,7 = rot 160", ["truncated", "correct"]),
        ("0,025 = 1/40", ["correct"]),
        ("33 : 30 = 8,5 : 10", ["unchecked"]),
        ("2 : 3 = 4 : 7", ["wrong"]),
        ("12 × 5 = 100", ["unchecked"]),
        ("sin 30° = 0.6\nIn 1844 it was so.", ["wrong"]),
        ("5 : 0 = 3", []),
        ("Mit r = 0,5 und n = 60 ist v = 2 π r n/60 = 8,14", ["wrong"]),
        ("12 × 14 = 250 kg", ["wrong"]),
        ("12 × 14 = 925 kg", ["unchecked"]),
        ("12 × 14 = 968 kg", ["wrong"]),
        ("etwa 1/2 · 0,068 = 0,0350", ["wrong"]),
        ("Das sind 6,125 – 2,875 = 6,250.", ["wrong"]),
    ],
)
def test_each_link_gets_its_verdict(passage, expected):
    assert verdicts(passage) == expected


@pytest.mark.parametrize(
    ("passage", "mark"),
    [
        ("0,5 und 12,25 und 1.000", ","),
        ("0.5 and 12.25 and 1,000", "."),
        ("Das sind 1,250 Meter und mehr.", ","),
        ("That is 1,250 feet and more.", "."),
        ("Le poids est de 1,250 kil.", ","),
        ("Die Kraft ist = ·637 P.", "."),
    ],
)
def test_the_decimal_mark_is_inferred(passage, mark):
    assert audit_text(passage.encode(), "text.txt").decimal == mark


def test_a_stated_decimal_mark_admits_no_other_reading():
    assert verdicts("1,500 + 2 = 3,5") == verdicts("1,500 + 2 = 3,5", decimal=",") == ["correct"]
    assert verdicts("1,500 + 500 = 2,000", decimal=".") == ["correct"]
    assert verdicts("1,500 + 500 = 2,000", decimal=",") != ["correct"]
    assert verdicts("1,500 + 2 = 3.5", decimal=".") != ["correct"]


def test_the_tolerance_moves_the_limit_of_approximate():
    assert verdicts("1230 × 0,8203 = 1025", tolerance=0.02) == ["approximate"]

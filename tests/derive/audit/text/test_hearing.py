import pytest

from derive.audit.text.audit import audit_text
from derive.audit.text.judging import weights

OPENING = '<div type="article"><head>A</head>'


def verdicts(text, name="a.txt"):
    return [(each.printed, each.verdict) for each in audit_text(text.encode(), name).findings]


def test_a_kind_that_only_confirms_leaves_a_failure_open_and_says_what_would_mend_it():
    text, hint = "Es ist $F = (c + d)^2 = c^2 - 2 c d + d^2$.", "“+” for “-”"
    doubt, fault = audit_text(f"{text}\n\nAuch ist 12 × 14 = 186.".encode(), "a.md").findings
    assert (doubt.verdict, doubt.emendation, fault.verdict) == ("unchecked", None, "wrong")
    assert weights.Sign.ONLY_CONFIRMS.words in doubt.explanation
    assert hint in doubt.explanation


@pytest.mark.parametrize(
    ("first", "second", "together", "apart"),
    [
        ("Es sei d = 4 und s = 6,5.", "Dann ist A = d s = 26.", [("26", "correct")], []),
        ("Es ist 12 × 14,5 = 147.", "Dann ist 147 × 3 = 441.", [("441", "inherited")], [("441", "correct")]),
    ],
)
def test_nothing_passes_from_one_article_to_the_next(first, second, together, apart):
    def last(between):
        text = f"<TEI><text>{OPENING}<p>{first}</p>{between}<p>{second}</p></div></text></TEI>"
        return [each for each in verdicts(text, "a.xml") if second.endswith(f"{each[0]}.")]

    assert last("") == together
    assert last(f"</div>{OPENING}") == apart

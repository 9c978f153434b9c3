"""The audit of one text, from its bytes to its findings."""

from collections import Counter
from collections.abc import Callable

from derive.audit.finding import ALL_KINDS, ClaimKind
from derive.audit.text.finders.constants import find_constants
from derive.audit.text.finders.conversions.finder import find_conversions
from derive.audit.text.finders.equalities.cases import Skip
from derive.audit.text.finders.equalities.finder import find_equalities
from derive.audit.text.finders.proportions import find_proportions
from derive.audit.text.finders.tables.finder import find_in_tables
from derive.audit.text.finders.unwritten.finder import find_unwritten
from derive.audit.text.formats.choice import read_document
from derive.audit.text.judging.hearing import Hearing
from derive.audit.text.judging.series import in_failing_series
from derive.audit.text.reading.notation import infer_notation
from derive.audit.text.result import TextAudit

# A figure belongs to the first that gives a verdict on it.
FINDERS: tuple[Callable[[Hearing], None], ...] = (
    find_proportions,
    find_equalities,
    find_conversions,
    find_constants,
    find_in_tables,
    find_unwritten,
)


def _coverage(hearing: Hearing) -> tuple[int, dict[str, int]]:
    """How many equalities were seen, and how many of them skipped for each reason."""
    skipped = Counter(reason for sign, reason in hearing.skipped.items() if sign not in hearing.judged)
    skipped[Skip.TOO_LONG.value] += sum(found.crowded for found in hearing.scans)
    heard = len(hearing.judged) + skipped.total()
    seen = max(sum(found.seen for found in hearing.scans), heard)
    skipped[Skip.NO_ARITHMETIC.value] += seen - heard  # those that the scan did not pass on
    return seen, dict((+skipped).most_common())


def audit_text(
    data: bytes,
    source: str,
    *,
    decimal: str | None = None,
    tolerance: float | None = None,
    keep_text: bool = False,
    kinds: frozenset[ClaimKind] = ALL_KINDS,
) -> TextAudit:
    """Judge every calculation in a file's content. `decimal`, "," or ".", overrides the inferred mark.

    Every finder runs whatever `kinds` are wanted, so that a finding does not depend on that choice.
    """
    document = read_document(data, source)
    hearing = Hearing(source, document, infer_notation(document.text, decimal), tolerance)
    for find in FINDERS:
        find(hearing)
    if misread := in_failing_series(hearing.entries(), document):
        hearing.begin(misread)  # afresh, since nothing may be carried on from those figures
        for find in FINDERS:
            find(hearing)
    entries = [entry for entry in hearing.entries() if entry.finding.kind in kinds]
    return TextAudit(
        source,
        tuple(entries),
        *_coverage(hearing),
        hearing.notation.decimal,
        document=document if keep_text and entries else None,
        guessed_encoding=document.guessed_encoding,
        omissions=document.omissions,
        passed_over=dict(hearing.passed_over),
    )

"""What every form of output says about the findings as a whole."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from derive.audit.finding import (
    ClaimKind,
    Coverage,
    Emendation,
    Finding,
    Obstacle,
    Reach,
    SourceAudit,
    Verdict,
)
from derive.audit.text.document import visible
from derive.audit.wording import listed

_MOST_NAMED = 5


def tally(audits: Iterable[SourceAudit], only_counted: bool = False) -> dict[Verdict, int]:
    findings = (finding for audit in audits for finding in audit.findings)
    counts = Counter(finding.verdict for finding in findings if finding.counted or not only_counted)
    return {verdict: counts[verdict] for verdict in Verdict}


def count_rows(audits: Sequence[SourceAudit], most: int = sys.maxsize) -> list[list[str]]:
    """A source, its number of counted findings and its count by verdict; with several, a last row for all.

    That row stands alone where there would be more than the `most`.
    """
    read = ((audit.source, tally([audit], only_counted=True)) for audit in audits if not audit.error)
    counted = list(islice(read, most))
    if len(counted) != 1:
        counted = [*counted * (len(counted) < most), ("all", tally(audits, only_counted=True))]
    return [[name, *map(str, [sum(counts.values()), *counts.values()])] for name, counts in counted]


def tally_by_kind(
    audits: Iterable[SourceAudit], only_counted: bool = False
) -> dict[ClaimKind, dict[Verdict, int]]:
    """Of the kinds that occur."""
    findings = (finding for audit in audits for finding in audit.findings)
    counts = Counter((each.kind, each.verdict) for each in findings if each.counted or not only_counted)
    rows = {kind: {verdict: counts[kind, verdict] for verdict in Verdict} for kind in ClaimKind}
    return {kind: row for kind, row in rows.items() if any(row.values())}


def kind_rows(audits: Sequence[SourceAudit]) -> list[list[str]]:
    """Like `count_rows`, for each kind. There are none where all findings are plain arithmetic."""
    counts = tally_by_kind(audits, only_counted=True)
    rows = [[kind.value, *map(str, [sum(row.values()), *row.values()])] for kind, row in counts.items()]
    return rows if counts.keys() - {ClaimKind.ARITHMETIC} else []


def reach_sentence(audits: Iterable[SourceAudit]) -> str:
    """How far the errors of the ledgers go, and what the counts leave out. Empty if there is neither."""
    findings = [finding for audit in audits if not audit.coverage for finding in audit.findings]
    wrong = Counter(each.reach for each in findings if each.counted and each.verdict is Verdict.WRONG)
    split = (
        f"Errors that reach a result: {wrong[Reach.RESULT]}. Slips that go no further: {wrong[Reach.SLIP]}."
    )
    left_out = sum(not finding.counted for finding in findings)
    rest = f"Entries not counted, as they repeat another or are no printed figure: {left_out}."
    return " ".join(sentence for sentence, applies in ((split, wrong), (rest, left_out)) if applies)


def coverage(audits: Iterable[SourceAudit]) -> Coverage | None:
    """That of all texts together, or None where there was no text."""
    texts, seen, judged, skipped, others = 0, 0, 0, Counter[str](), Counter[str]()
    for part in (audit.coverage for audit in audits if audit.coverage):
        texts, seen, judged = texts + 1, seen + part.seen, judged + part.judged
        skipped += Counter(part.skipped)
        others += Counter(part.passed_over)
    return Coverage(seen, judged, dict(skipped.most_common()), dict(others.most_common())) if texts else None


def coverage_sentence(covered: Coverage) -> str:
    reasons = "; ".join(f"{reason}: {count}" for reason, count in covered.skipped.items())
    counts = (
        f"Equalities: {covered.seen} seen, {covered.judged} judged, {covered.seen - covered.judged} skipped"
    )
    others = "; ".join(f"{what}: {count}" for what, count in covered.passed_over.items())
    return counts + f" ({reasons})" * bool(reasons) + "." + f" Also skipped: {others}." * bool(others)


def bad_claims(audits: Iterable[SourceAudit]) -> list[Finding]:
    return [each for audit in audits for each in audit.findings if each.obstacle is Obstacle.BAD_CLAIM]


def _counted(names: Sequence[str], noun: str) -> str:
    shown = [*names[:_MOST_NAMED], "…"] if len(names) > _MOST_NAMED else names
    return f"{len(names)} {noun}{'s' * (len(names) > 1)} ({'; '.join(shown)})"


def shortfall(audits: Sequence[SourceAudit]) -> str | None:
    """What was handed in but could not be read, so that a clean count never passes for approval."""
    files = [audit.source for audit in audits if audit.error]
    claims = [
        f"{claim.source}, " * (len(audits) > 1) + (f"line {claim.line}" if claim.line else position(claim))
        for claim in bad_claims(audits)
    ]
    unread = [_counted(names, noun) for names, noun in ((files, "file"), (claims, "claim")) if names]
    return f"INCOMPLETE: {' and '.join(unread)} could not be read, and went unchecked." if unread else None


def is_error(finding: Finding) -> bool:
    return finding.verdict in (Verdict.WRONG, Verdict.INHERITED) and not is_slip(finding)


def is_slip(finding: Finding) -> bool:
    return finding.reach is Reach.SLIP


def is_doubt(finding: Finding) -> bool:
    return finding.obstacle in (Obstacle.IN_DOUBT, Obstacle.BAD_CLAIM)


def needs_attention(finding: Finding) -> bool:
    return is_error(finding) or is_slip(finding) or is_doubt(finding)


def numbered(audits: Sequence[SourceAudit]) -> Iterator[tuple[SourceAudit, list[tuple[str, Finding]]]]:
    """Each source with its findings under the numbers by which they are cited: 2.14 is in the second."""
    for chapter, audit in enumerate((audit for audit in audits if audit.findings), 1):
        yield audit, [(f"{chapter}.{count}", finding) for count, finding in enumerate(audit.findings, 1)]


def position(finding: Finding) -> str:
    if finding.place:
        return finding.place
    return f"p. {finding.page}, line {finding.line}" if finding.page else f"line {finding.line}"


def standing(finding: Finding) -> str:
    """The verdict, and for `unchecked` the kind of reason."""
    return f"{finding.verdict} ({finding.obstacle})" if finding.obstacle else str(finding.verdict)


def for_read(emendation: Emendation) -> str:
    return f"For “{visible(emendation.printed)}” read “{visible(emendation.read)}”."


def details(finding: Finding) -> list[str]:
    """The surrounding words, the emendation, the explanation, the note, and where the error goes."""
    emendation = finding.emendation
    sentences = [
        f"“{finding.context}”" if finding.context else "",
        f"{for_read(emendation)} {emendation.evidence}".strip() if emendation else "",
        finding.explanation,
        finding.note or "",
        f"Carried into {listed(finding.carried_into)}." if finding.carried_into else "",
    ]
    return [sentence for sentence in sentences if sentence]

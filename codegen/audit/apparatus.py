"""The critical apparatus: errata and discrepancies first, then the findings, source by source."""

from collections.abc import Callable, Iterator, Sequence
from importlib.metadata import PackageNotFoundError, version

from codegen.audit.entries import (
    NUMBER_COLUMNS,
    badge,
    emended_subject,
    formula_blocks,
    has_note,
    link_to,
    number_note,
    number_row,
    true_value,
)
from codegen.audit.errata import Erratum
from codegen.audit.overview import (
    count_rows,
    coverage,
    coverage_sentence,
    is_doubt,
    is_error,
    is_slip,
    kind_rows,
    numbered,
    position,
    reach_sentence,
    shortfall,
)
from codegen.audit.printed_errata import errata_blocks
from codegen.document.model import (
    Block,
    Bullets,
    Column,
    Document,
    Heading,
    Link,
    Note,
    Paragraph,
    Styled,
    Table,
    Text,
)
from derive.audit.finding import Finding, Obstacle, SourceAudit, Verdict
from derive.audit.wording import listed, per_cent

Entries = Sequence[tuple[str, Finding]]

# What someone would still print: the findings in texts, and the sources that are named one by one.
MOST_LISTED, MOST_SOURCES = 200, 40

WHOSE_ERROR = (
    "A verdict concerns the text as transcribed: whether an error is the author's, the printer's or the "
    "transcriber's, only the page can show."
)
_METHOD = (
    "Each figure is held against a value computed afresh, and receives the first verdict below that applies. "
    "A deviation is printed less true, as a share of the true value. A formula is compared with the derived "
    "one at random points, to 25 digits, and by simplification; a series counts to its stated order. "
    f"{WHOSE_ERROR}"
)


def _key_to_verdicts(tolerance: float) -> Table:
    meanings = {
        Verdict.CORRECT: "Rounding the true value gives the printed digits, or the formulas agree.",
        Verdict.TRUNCATED: "Dropping the further digits of the true value gives the printed ones.",
        Verdict.INHERITED: "The step is sound, but starts from figures that were rounded or mistaken.",
        Verdict.APPROXIMATE: f"It misses the true value by no more than {per_cent(tolerance)}.",
        Verdict.WRONG: "Nothing above accounts for it.",
        Verdict.UNCHECKED: "No verdict is given, for the reason stated.",
    }
    return Table(
        [Column("Verdict"), Column("Meaning")], [[badge(key), text] for key, text in meanings.items()]
    )


def _in_words(counts: Sequence[str]) -> str:
    pairs = zip(counts, Verdict, strict=True)
    return ", ".join(f"{count}\u00a0{verdict}" for count, verdict in pairs if count != "0")


def _overview(audits: Sequence[SourceAudit], tolerance: float) -> Iterator[Block]:
    yield Paragraph(_METHOD)
    yield _key_to_verdicts(tolerance)
    columns = [Column("Source"), Column("Total", numeric=True), Column("Verdicts")]
    rows = count_rows(audits, MOST_SOURCES)
    yield Table(columns, [[name, total, _in_words(counts)] for name, total, *counts in rows])
    if kinds := kind_rows(audits):
        yield Table(
            [Column("Kind"), *columns[1:]], [[name, total, _in_words(rest)] for name, total, *rest in kinds]
        )
    if reach := reach_sentence(audits):
        yield Paragraph(reach)
    if covered := coverage(audits):
        yield Paragraph(coverage_sentence(covered))
    errors = [audit.error for audit in audits if audit.error]
    yield from (Note(f"Not read: {error}", "bad") for error in errors[:MOST_SOURCES])
    if len(errors) > MOST_SOURCES:
        yield Note(f"Not read: {len(errors) - MOST_SOURCES} more, which audit.json names.", "bad")


def _rows(
    sources: Sequence[tuple[SourceAudit, Entries]], belongs: Callable[[Finding], bool]
) -> list[list[Text]]:
    rows: list[list[Text]] = []
    for audit, entries in sources:
        chosen = [(entry, finding) for entry, finding in entries if belongs(finding)]
        if chosen:
            rows.append(["", Styled(audit.source, "strong"), "", "", ""])
        for entry, finding in chosen:
            printed = Styled("formula", "emphasis") if finding.is_formula else finding.printed
            rows.append(
                [
                    link_to(entry),
                    emended_subject(finding),
                    printed,
                    true_value(finding),
                    badge(finding.verdict),
                ]
            )
    return rows


def _discrepancies(sources: Sequence[tuple[SourceAudit, Entries]]) -> Iterator[Block]:
    yield Heading("Discrepancies")
    columns = [column for column in NUMBER_COLUMNS if column.title != "Deviation"]
    kinds = {"Errors that reach a result": is_error, "Slips that go no further": is_slip, "Doubts": is_doubt}
    tables = {title: rows for title, belongs in kinds.items() if (rows := _rows(sources, belongs))}
    for title, rows in tables.items():
        yield from (Heading(title, 2), Table(columns, rows))
    if not tables:
        yield Paragraph("None was found among the figures that were judged.")


def _travels(entries: Entries) -> Iterator[Block]:
    """Only from where an error starts, as the later links of its chain are named there."""
    items: list[Text] = [
        (
            link_to(entry),
            f" {finding.source}, {position(finding)}: ",
            "the formula (" if finding.is_formula else f"{finding.printed} (",
            badge(finding.verdict),
            f") goes into {listed(finding.carried_into)}.",
        )
        for entry, finding in entries
        if finding.carried_into and not (finding.follows_from and finding.verdict is Verdict.INHERITED)
    ]
    if items:
        yield Heading("How the errors travel")
        yield Bullets(items)


def _section_of(finding: Finding) -> str:
    if finding.obstacle is Obstacle.ILLEGIBLE:
        return "Illegible in the transcription"
    return "Formulas" if finding.is_formula else "Numbers"


def _source(audit: SourceAudit, entries: Entries) -> Iterator[Block]:
    yield Heading(audit.source)
    yield from (Paragraph(text) for text in (audit.citation, audit.note) if text)
    if audit.coverage:
        yield Paragraph(coverage_sentence(audit.coverage))
    for title in ("Numbers", "Formulas", "Illegible in the transcription"):
        chosen = [(entry, finding) for entry, finding in entries if _section_of(finding) == title]
        if not chosen:
            continue
        yield Heading(title, 2)
        if title == "Numbers":
            yield Table(NUMBER_COLUMNS, [number_row(*pair) for pair in chosen])
            yield from (number_note(entry, finding) for entry, finding in chosen if has_note(finding))
            continue
        for entry, finding in chosen:
            yield from formula_blocks(entry, finding) if finding.is_formula else [number_note(entry, finding)]
    if audit.abbreviations:
        yield Heading("Names used in the comparisons", 2)
        rows: list[list[Text]] = [
            [name or "throughout", Styled(text, "code")] for name, text in audit.abbreviations
        ]
        yield Table([Column("Group"), Column("Definitions, and ranges of the random points")], rows)


def maker() -> str:
    try:
        return f"flywheel-derive {version('flywheel-derive')}"
    except PackageNotFoundError:  # run from a checkout
        return "flywheel-derive"


def _left_out(count: int) -> Block:
    return Paragraph(
        (
            f"The {count} findings in texts are too many to print. They are listed in ",
            Link("audit.csv", "audit.csv"),
            " and audit.json, under the numbers used here.",
        )
    )


def apparatus(
    audits: Sequence[SourceAudit], tolerance: float, errata: Sequence[Erratum] | None = None
) -> Document:
    """`errata` are those of the texts, surest first; None if there is no text."""
    in_texts = sum(len(audit.findings) for audit in audits if audit.coverage)
    lists_texts = in_texts <= MOST_LISTED
    sources = [(audit, entries) for audit, entries in numbered(audits) if lists_texts or not audit.coverage]
    ledgers = [(audit, entries) for audit, entries in sources if not audit.coverage]
    blocks: list[Block] = [Note(warning, "bad")] if (warning := shortfall(audits)) else []
    if errata is not None:
        blocks += [*errata_blocks(errata), Heading("Method and counts")]
    blocks += _overview(audits, tolerance)
    if not lists_texts:
        blocks.append(_left_out(in_texts))
    if ledgers or errata is None:
        blocks += [*_discrepancies(ledgers), *_travels([pair for _, pairs in ledgers for pair in pairs])]
    for audit, pairs in sources:
        blocks += _source(audit, pairs)
    return Document("Critical apparatus", blocks, f"Printed numbers and formulas, recomputed by {maker()}")

"""A wrong figure in a text, with all that is needed to cite it. No word says who erred."""

from dataclasses import dataclass
from pathlib import PurePath
from typing import NamedTuple

from codegen.audit.entries import true_value
from codegen.audit.overview import for_read
from derive.audit.finding import ClaimKind, Finding
from derive.audit.text.document import Article, Document, Span, visible
from derive.audit.text.result import Entry
from derive.audit.wording import listed

_FAILURES = {
    ClaimKind.TOTAL: "The total does not add up.",
    ClaimKind.COLUMN: "The figure breaks the rule of its table.",
    ClaimKind.CONVERSION: "The conversion fails.",
    ClaimKind.PROPORTION: "The proportion fails.",
}
_MOST_QUOTED_CELLS = 40
_LONGEST_WORKING = 200


class Quotation(NamedTuple):
    """A stretch of a document, and the offsets within it of the faulty token."""

    text: str
    faulty: Span | None = None


@dataclass(frozen=True)
class Erratum:
    """`page`, `line` and `facsimile` are those of the faulty token, or else of the figure that was tested.

    A token outside the equation is quoted before it. `edition` says what the edition's own editor reads.
    `number` is its entry in the apparatus, and `address` its place in the marked article.
    """

    finding: Finding
    sureness: float
    article: Article
    page: str | None
    line: int
    facsimile: str
    quotations: tuple[Quotation, ...]
    ruling: str
    evidence: str
    edition: str
    number: str = ""
    address: str = ""

    @property
    def title(self) -> str:
        return self.article.title or self.finding.source

    @property
    def reference(self) -> str:
        """All of the citation but the title."""
        page = self.page and f"p.\u00a0{self.page}"
        return ", ".join(filter(None, [imprint(self.article), page]))

    @property
    def file_and_line(self) -> str:
        return f"{PurePath(self.finding.source).name}, line\u00a0{self.line}"

    @property
    def facsimile_is_online(self) -> bool:
        return self.facsimile.startswith(("http://", "https://"))

    @property
    def heirs(self) -> str:
        return f"Carried into {listed(self.finding.carried_into)}." if self.finding.carried_into else ""


def imprint(article: Article) -> str:
    volume = article.volume and f"vol.\u00a0{article.volume}"
    issue = f"{volume} ({article.year})" if volume and article.year else volume or article.year
    return ", ".join(filter(None, [article.author, issue]))


def _quoted(text: str, span: Span, faulty: Span | None) -> Quotation:
    start, end = span
    return Quotation(text[start:end], faulty and (faulty[0] - start, faulty[1] - start))


def _among_words(document: Document, token: Span, is_faulty: bool = True) -> Quotation:
    return _quoted(document.text, document.around(*token), token if is_faulty else None)


def _is_sum(entry: Entry) -> bool:
    calculation = entry.finding.calculation or ""
    return calculation.count(" + ") == len(entry.rests_on) - 1 > 0 and not set("-*/") & set(calculation)


def _of_cells(text: str, entry: Entry) -> Quotation:
    """Only the figures that matter, as a column runs through its whole table. A sum is set as one."""
    tested, is_sum = (entry.start, entry.end), _is_sum(entry)
    cells = [*entry.rests_on, tested] if is_sum else sorted({*entry.rests_on, tested})
    quoted, faulty = "", None
    for index, cell in enumerate(cells):
        joint = (" = " if cell == tested else " + ") if is_sum else " | "
        if index < _MOST_QUOTED_CELLS or cell in (tested, entry.faulty):
            quoted += joint * bool(index)
            faulty = (len(quoted), len(quoted) + cell[1] - cell[0]) if cell == entry.faulty else faulty
            quoted += text[slice(*cell)]
        elif not quoted.endswith("…"):
            quoted += f"{joint}…"
    return Quotation(quoted, faulty)


def _quotations(document: Document, entry: Entry) -> tuple[Quotation, ...]:
    equation, faulty = entry.equation, entry.faulty
    if not equation:
        return (_among_words(document, faulty or (entry.start, entry.end), bool(faulty)),)
    if entry.finding.kind in (ClaimKind.TOTAL, ClaimKind.COLUMN):
        return (_of_cells(document.text, entry),)
    if not faulty or equation[0] <= faulty[0] <= faulty[1] <= equation[1]:
        return (_quoted(document.text, equation, faulty),)
    return _among_words(document, faulty), _quoted(document.text, equation, None)


def _ruling(entry: Entry) -> str:
    if entry.finding.emendation:
        return for_read(entry.finding.emendation)
    if not entry.equation:
        return f"{entry.finding.printed} is not the true value."
    return _FAILURES.get(entry.finding.kind, "The equation fails.")


def _working(entry: Entry) -> str:
    """How the text was read, and the calculation where the quotation does not show it."""
    kind, calculation = entry.finding.kind, entry.finding.calculation or ""
    is_hidden = kind is ClaimKind.WORKED or (kind is ClaimKind.TOTAL and not _is_sum(entry))
    is_shown = is_hidden and 0 < len(calculation) <= _LONGEST_WORKING
    working = f"Worked as {calculation.replace(' * ', ' × ')}."
    return f"{entry.manner} {working * is_shown}".strip()


def _evidence(entry: Entry) -> str:
    finding, decimal = entry.finding, entry.claim.get("decimal", ".")
    if finding.emendation:
        return f"{finding.emendation.evidence} {_working(entry)}".strip()
    if not entry.equation or finding.computed is None:
        return finding.explanation
    value, printed = true_value(finding, decimal).replace(".", decimal), visible(finding.printed)
    failure = f"It gives {value} against {printed}; the text does not show which figure is at fault."
    return f"{failure} {_working(entry)}".strip()


def _overlap(one: Span, other: Span) -> bool:
    """An empty span, where something is to be put in, counts also at the edge of the other."""
    shared = min(one[1], other[1]) - max(one[0], other[0])
    return shared > 0 or (shared == 0 and (one[0] == one[1] or other[0] == other[1]))


def _edition(document: Document, entry: Entry) -> str:
    """The editor may have marked one digit or the whole formula, so the mended texts are compared."""
    text, faulty, emendation = document.text, entry.faulty, entry.finding.emendation
    concerned = [entry.equation or (entry.start, entry.end), *filter(None, [faulty])]
    others = []
    for start, end, read in document.corrections:
        if not any(_overlap((start, end), span) for span in concerned):
            continue
        if faulty and emendation:
            low, high = min(start, faulty[0]), max(end, faulty[1])
            theirs = text[low:start] + read + text[end:high]
            ours = text[low : faulty[0]] + emendation.read + text[faulty[1] : high]
            if visible(theirs).replace(" ", "") == visible(ours).replace(" ", ""):
                return "The edition’s own correction agrees."
        others.append(f"“{visible(read)}” for “{visible(text[start:end])}”")
    return f"The edition reads {listed(others)}." if others else ""


def erratum(document: Document, article: Article, entry: Entry) -> Erratum:
    at = entry.faulty[0] if entry.faulty else entry.start
    return Erratum(
        entry.finding,
        entry.sureness,
        article,
        document.page_at(at),
        document.line_at(at),
        document.facsimile_at(at) or "",
        _quotations(document, entry),
        _ruling(entry),
        _evidence(entry),
        _edition(document, entry),
    )

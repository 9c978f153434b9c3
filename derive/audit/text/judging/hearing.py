"""One text before the judge: all that a finder reads, and the only way in which it reports."""

import heapq
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import tee

from derive.audit.finding import ClaimKind, Verdict
from derive.audit.text.document import Document, layers
from derive.audit.text.judging import weights
from derive.audit.text.judging.case import Case
from derive.audit.text.judging.explanations import Judge, Ruling
from derive.audit.text.judging.identities import Identity, confirmed, mending
from derive.audit.text.judging.recording import Recorder
from derive.audit.text.reading.links import Link, links_of
from derive.audit.text.reading.notation import Notation
from derive.audit.text.reading.scan import Passage, Scan, scan
from derive.audit.text.reading.wording import with_signs_for_words
from derive.audit.text.result import Entry

IN_DOUBT = "reading in doubt"
_LAST_SIGN = re.compile(r".*([=＝≈])", re.DOTALL)


class Hearing:
    """A finder is a function of this. It calls `rule`, and then `record` or `skip`.

    `layers` are the running text and the footnotes, each with the document's offsets. Equalities go by the
    offsets of their signs: each is `judged`, or `skipped` for a reason. Other things are `passed_over`.
    """

    def __init__(self, source: str, document: Document, notation: Notation, tolerance: float | None) -> None:
        self._source, self.document, self.notation, self.tolerance = source, document, notation, tolerance
        self.layers = layers(with_signs_for_words(document.text))
        self.begin(())

    def begin(self, misread: Collection[int]) -> None:
        """Forget all rulings, but keep what was read. Figures of a failing series end at `misread`."""
        self.recorder = Recorder(self._source, self.document, self.notation)
        self.judged: set[int] = set()
        self.skipped: dict[int, str] = {}
        self.passed_over = Counter[str]()
        self._judge = Judge(
            self.document, self.notation.decimal, self.recorder.tracer, self.tolerance, misread
        )
        self._misprint = -1  # the last in a formula; what is held against that formula fails with it
        self._doubts: dict[int, int] = {}  # the entry that leaves an equality open

    @cached_property
    def scans(self) -> list[Scan]:
        return [scan(layer) for layer in self.layers]

    def _links(self, layer: str, passages: list[Passage]) -> Iterator[Link]:
        for passage in passages:
            yield from links_of(layer, passage, self.notation)

    @cached_property
    def links(self) -> list[Link]:
        """The equals signs with their sides, in the order of the text."""
        each = map(self._links, self.layers, (found.passages for found in self.scans))
        return list(heapq.merge(*each, key=lambda link: link.sign.start))

    def rule(self, cases: Iterable[Case]) -> Ruling | None:
        """On the likeliest of several ways to cut one passage out. A figure is judged only once."""
        ruling = self._judge.rule(case for case in cases if not self.recorder.has_judged(case.first.figure))
        return None if ruling and self.recorder.has_judged(ruling.claim.figure) else ruling

    def record(self, kind: ClaimKind, ruling: Ruling, sign: int | None = None) -> Verdict:
        """`sign` is the offset of the equals sign, if that is not the last one before the figure."""
        if ruling.fails and kind in weights.ONLY_CONFIRMING:
            ruling = ruling._replace(fails=False, doubt=weights.Sign.ONLY_CONFIRMS)
        if kind in weights.AMONG_EQUALS and ruling.clearness < weights.TO_EMEND_AMONG_EQUALS:
            ruling = ruling._replace(slip=None)
        if sign is None:
            found = _LAST_SIGN.match(self.layers[0], ruling.case.span[0], ruling.claim.figure.start)
            found = found or _LAST_SIGN.match(self.layers[1], ruling.case.span[0], ruling.claim.figure.start)
            sign = found.start(1) if found and kind not in (ClaimKind.TOTAL, ClaimKind.COLUMN) else None
        verdict = self.recorder.record(ruling, kind)
        if sign is not None:
            self._count(sign, verdict)
        return verdict

    def _count(self, sign: int, verdict: Verdict) -> None:
        if verdict is Verdict.UNCHECKED:
            self._doubts.setdefault(sign, len(self.recorder.entries) - 1)
            self.skipped[sign] = IN_DOUBT
        else:
            self.judged.add(sign)

    def compare(self, identities: Iterable[Identity], sign: int) -> None:
        """On the ways in which the equation in letters at offset `sign` may be right."""
        identities, again = tee(identities)
        if identity := confirmed(identities):
            self._count(sign, self.recorder.record_identity(identity, None))
            return
        failed = list(again)
        for identity in failed:
            rulings = [self.rule([case]) for case in identity.coefficients(identity.sides)]
            faults = [each for each in rulings if not each or each.fails or each.doubt]
            is_slip = len(faults) == 1 and faults[0] and faults[0].slip and faults[0].slip.mended.is_right()
            if rulings and (is_slip or not faults):
                for ruling in filter(None, rulings):
                    self.record(identity.kind, ruling, sign)
                return
        for identity in failed:
            start = identity.earlier[0] if identity.earlier else identity.left[0].start
            if start > self._misprint and (mended := mending(identity)):
                self._count(sign, self.recorder.record_identity(identity, mended))
                self._misprint = mended.start
                return

    def skip(self, reason: str, sign: int | None = None) -> None:
        """Count the equality at offset `sign`, or else something such as "tables too large to search"."""
        if sign is None:
            self.passed_over[reason] += 1
        else:
            self.skipped.setdefault(sign, reason)

    def entries(self) -> list[Entry]:
        """In the order of the text. A doubt gives way to a verdict or an earlier doubt on its figure."""
        settled = {index for sign, index in self._doubts.items() if sign in self.judged}
        kept: dict[int, Entry] = {}
        for index, entry in enumerate(self.recorder.entries):
            is_open = entry.finding.verdict is Verdict.UNCHECKED
            if not is_open or (index not in settled and entry.end not in kept):
                kept[entry.end] = entry
        return sorted(kept.values(), key=lambda entry: entry.start)

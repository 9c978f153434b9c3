"""Turn rulings into findings, and note which figures rest on which."""

import math
from dataclasses import replace
from decimal import Decimal

from derive.audit.finding import ClaimKind, Emendation, Finding, Obstacle, Verdict
from derive.audit.text.document import Document, visible
from derive.audit.text.judging import weights
from derive.audit.text.judging.case import Claim
from derive.audit.text.judging.explanations import Ruling
from derive.audit.text.judging.identities import Identity, Mending
from derive.audit.text.judging.slips import Slip
from derive.audit.text.judging.tracing import Origin, Tracer
from derive.audit.text.judging.weights import Sign
from derive.audit.text.judging.witnesses import Witnesses
from derive.audit.text.reading.arithmetic import leaves, spelled
from derive.audit.text.reading.notation import Notation
from derive.audit.text.reading.numerals import decimal_mark
from derive.audit.text.reading.token import Kind, Token
from derive.audit.text.result import Entry
from derive.audit.verdicts import DEFAULT_TOLERANCE, Inheritance, Judgement, judge
from derive.audit.wording import beside, listed

_MOST_TRACED = 20
_LONGEST_QUOTED = 400


def _left_open(doubt: Sign, mending: Emendation | None) -> Judgement:
    hint = f" It would hold with “{mending.read}” for “{mending.printed}”." if mending else ""
    return Judgement(Verdict.UNCHECKED, f"The two sides differ, but {doubt.words}.{hint}")


class Recorder:
    def __init__(self, source: str, document: Document, notation: Notation) -> None:
        self._source, self._document, self._notation = source, document, notation
        self.tracer = Tracer(document)
        self.entries: list[Entry] = []
        self._judged: set[int] = set()

    def has_judged(self, figure: Token) -> bool:
        """Finders may differ on where a figure begins, as with its sign, but not on where it ends."""
        return figure.end in self._judged

    def record(self, ruling: Ruling, kind: ClaimKind) -> Verdict:
        claim, tolerance = ruling.claim, ruling.claim.tolerance(ruling.tolerance)
        keys, origins = {}, ()  # type: dict[str, str], tuple[Origin, ...]
        emendation = self._emendation(ruling, ruling.slip) if ruling.slip else None
        if ruling.doubt:
            judgement, emendation = _left_open(ruling.doubt, emendation), None
            keys[
                "doubt"
                if judge(claim.printed, claim.value, tolerance).verdict is Verdict.WRONG
                else "unchecked"
            ] = ruling.doubt.words
        elif ruling.fails:
            judgement = Judgement(Verdict.WRONG, self._failure(claim, emendation))
            tolerance = 0 if claim.is_within(tolerance) else tolerance
        else:
            calculation, origins = self.tracer.with_true_figures(claim, is_faulty=True)
            if origins and claim.rounding and claim.recalculated(calculation).is_within(tolerance):
                origins = ()  # a cell that is sound either way
            heritage = [Inheritance(claim.value, listed([each.label for each in origins]))] * bool(origins)
            keys |= {"from_printed": self._spelled(claim)} if origins else {}
            claim = claim.recalculated(calculation) if origins else claim
            judgement = judge(claim.printed, claim.value, tolerance, heritage)
            if judgement.verdict is Verdict.WRONG:  # it holds, but only loosely, by the faulty figure
                claim, origins, keys = ruling.claim, (), {}
                judgement = judge(claim.printed, claim.value, tolerance)
        manner = f" Read {', '.join(claim.remarks)}." if claim.remarks else ""
        finding = self.finding(
            claim,
            Judgement(judgement.verdict, judgement.explanation + manner),
            context=self._context(ruling, kind),
            calculation=spelled(claim.calculation),
            follows_from=tuple(origin.label for origin in origins),
            obstacle=Obstacle.IN_DOUBT if ruling.doubt else None,
            emendation=emendation,
            kind=kind,
        )
        self._trace(ruling, claim, finding, origins)
        self.add(finding, claim, tolerance, {"quantity": self._spelled(claim), **keys})
        faulty = (ruling.slip.token.start, ruling.slip.token.end) if ruling.slip and emendation else None
        sureness = math.log(ruling.odds) if ruling.fails else 0
        tokens = filter(None, (leaf.token for leaf in leaves(ruling.claim.calculation)))
        rests_on = tuple(sorted({(token.start, token.end) for token in tokens}))
        self.entries[-1] = replace(
            self.entries[-1],
            equation=ruling.case.span,
            faulty=faulty,
            sureness=sureness,
            rests_on=rests_on,
            manner=manner.strip(),
        )
        return finding.verdict

    def _context(self, ruling: Ruling, kind: ClaimKind) -> str:
        """A column runs through its whole table, which is too much to quote for every figure."""
        (start, end), figure = ruling.case.span, ruling.claim.figure
        if kind in (ClaimKind.TOTAL, ClaimKind.COLUMN) and end - start > _LONGEST_QUOTED:
            start, end = figure.start, figure.end
        return self._document.context(start, end)

    @staticmethod
    def _spelled(claim: Claim) -> str:
        """A ledger reckons angles in radians."""
        return ("radians({})" if claim.printed.is_angle else "{}").format(spelled(claim.calculation))

    @staticmethod
    def _failure(claim: Claim, emendation: Emendation | None) -> str:
        opening = f"The calculation gives {beside(claim.printed, claim.value)}."
        return opening if emendation else f"{opening} The text does not tell which figure is at fault."

    def _emendation(self, ruling: Ruling, slip: Slip) -> Emendation:
        token = slip.token
        is_figure = token.kind is Kind.NUMBER
        printed = token.text if is_figure else visible(self._document.text[token.start : token.end])
        witnesses = Witnesses(self._document.text, ruling.case.span)
        is_slip = slip.mended is not ruling.claim
        evidence = (
            "This one change makes the equation hold" if is_slip else "This is what the calculation gives"
        )
        if is_figure and witnesses.vouch_for(slip.read):
            evidence += f", and {slip.read} stands in the text {witnesses.side_of(slip.read)} it"
        elif not is_slip and slip.prior == 1:
            evidence += ", and the figures that go into it stand elsewhere in the text too"
        return Emendation(printed, slip.read, f"{evidence}.")

    def _trace(self, ruling: Ruling, claim: Claim, finding: Finding, origins: tuple[Origin, ...]) -> None:
        """Only a figure that is shown to be faulty, or that takes over such a fault, hands it on."""
        label = f"{finding.printed} (line {finding.line})"
        for origin in origins:
            entry = self.entries[origin.entry]
            heirs = (*entry.finding.carried_into, label)[:_MOST_TRACED]
            self.entries[origin.entry] = replace(entry, finding=replace(entry.finding, carried_into=heirs))
        index, slip = len(self.entries), ruling.slip
        if slip and slip.token is not claim.figure:
            return
        operands = (leaf.value for leaf in leaves(ruling.claim.calculation) if leaf.token)
        is_only_put_in = finding.kind is ClaimKind.WORKED and claim.printed.value in operands
        if not ruling.doubt and not is_only_put_in:
            is_faulty = bool(slip) or finding.verdict is Verdict.INHERITED
            self.tracer.note(
                float(claim.printed.value), Origin(index, label, claim.figure, claim.value, is_faulty)
            )

    def record_identity(self, identity: Identity, mended: Mending | None) -> Verdict:
        """The finding is on the right side of a chain's link, or on the whole of a step."""
        document, (true, printed) = self._document, map(spelled, identity.sides)
        equation = identity.left[0].start, identity.right[-1].end
        start, end = equation if identity.earlier else (identity.right[0].start, equation[1])
        manner = f", with {listed(identity.put_in)} put in" if identity.put_in else ""
        earlier = identity.earlier and visible(document.text[slice(*identity.earlier)])
        holds = f"follows from {earlier}{manner}" if earlier else f"is the same as the side before it{manner}"
        keys, emendation, explanation = {"formula": printed, "quantity": true}, None, f"It {holds}."
        if mended:
            evidence = f"With this one change it {holds}."
            faulty_text = visible(document.text[mended.start : mended.end])
            emendation = Emendation(faulty_text, mended.read.replace(")", faulty_text), evidence)
            explanation = (
                f"It does not follow from {earlier}." if earlier else "The two sides are not identical."
            )
            keys["tolerance"] = "0"
        verdict = Verdict.WRONG if mended else Verdict.CORRECT
        if mended and identity.kind in weights.ONLY_CONFIRMING:
            (verdict, explanation), emendation, mended = (
                _left_open(Sign.ONLY_CONFIRMS, emendation),
                None,
                None,
            )
            keys["doubt"] = Sign.ONLY_CONFIRMS.words
        finding = Finding(
            self._source,
            visible(document.text[start:end]),
            None,
            None,
            verdict,
            explanation,
            line=document.line_at(start),
            page=document.page_at(start),
            context=document.context(*equation),
            calculation=true,
            is_formula=True,
            obstacle=Obstacle.IN_DOUBT if verdict is Verdict.UNCHECKED else None,
            emendation=emendation,
            kind=identity.kind,
        )
        faulty, sureness = (mended[:2], math.log(mended.odds)) if mended else (None, 0)
        self.entries.append(Entry(finding, start, end, keys, equation, faulty, sureness))
        return verdict

    def record_constant(self, claim: Claim, quantity: str, about: str, tolerance: float) -> None:
        verdict, explanation = judge(claim.printed, claim.value, tolerance)
        finding = self.finding(
            claim,
            Judgement(verdict, f"{explanation} Taken for {about}, which is derived."),
            context=self._document.context(claim.figure.start, claim.figure.end),
            about=about,
            calculation=quantity,
            kind=ClaimKind.CONSTANT,
        )
        self.add(finding, claim, tolerance, {"about": about, "quantity": quantity})

    def finding(self, claim: Claim, judgement: Judgement, **details: object) -> Finding:
        start = claim.figure.start
        return Finding(
            self._source,
            claim.figure.text,
            float(claim.printed.value),
            float(claim.value),
            *judgement,
            line=self._document.line_at(start),
            page=self._document.page_at(start),
            **details,  # type: ignore[arg-type]
        )

    def add(self, finding: Finding, claim: Claim, tolerance: float, keys: dict[str, str]) -> None:
        figure = claim.figure
        keys = {"printed": figure.text, **keys, "decimal": decimal_mark(figure, self._notation)}
        if tolerance != DEFAULT_TOLERANCE:
            keys["tolerance"] = f"{Decimal(repr(float(tolerance))):.30f}".rstrip("0").rstrip(".") or "0"
        if finding.verdict is not Verdict.UNCHECKED:
            self._judged.add(figure.end)
        self.entries.append(Entry(finding, figure.start, figure.end, keys))

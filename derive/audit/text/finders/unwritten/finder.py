"""Confirm a figure that follows from those before it. One that does not may be anything, so it is left."""

import re
from bisect import bisect_right
from collections import deque
from collections.abc import Iterable, Iterator
from functools import partial

from derive.audit.finding import ClaimKind, Verdict
from derive.audit.text.document import CELL, PARAGRAPH
from derive.audit.text.finders.unwritten.figures import (
    Figure,
    LongNumber,
    figures_in,
    long_numbers,
    stretches,
)
from derive.audit.text.finders.unwritten.ways import fits
from derive.audit.text.judging import weights
from derive.audit.text.judging.case import Case, Claim
from derive.audit.text.judging.hearing import Hearing
from derive.audit.text.judging.weights import Sign
from derive.audit.text.reading.arithmetic import value_of
from derive.audit.text.reading.notation import Notation
from derive.audit.text.reading.numerals import printed_number
from derive.audit.text.reading.vocabulary import words

_REACH, _HINTS_BEFORE, _CUE_BEFORE, _HINTS_AFTER = 700, 130, 60, 16
_MOST_FIGURES = 16
_CUES = words(
    "also mithin folglich somit daher demnach sonach d.h. d.i. gibt giebt ergibt ergiebt geben ergeben macht "
    "folgt berechnet erhält erhaͤlt entspricht entsprechend entsprechen so dies dieß oder was zusammen summe "
    "product produkt quotient differenz mittel mittelzahl bleibt bleiben hence therefore thus gives makes "
    "leaves or donc soit donne"
)
_SENTENCE_ENDS = re.compile(r"[a-zß]{4}\.\s+[A-Z]")
_BLANKS = " \n\x13\x14\x15\x16"


def _sentence_before(text: str, at: int, reach: int) -> str:
    return text[max(at - reach, 0) : at].rpartition(PARAGRAPH)[2]


def _is_led_to(lead: str) -> bool:
    return lead.rstrip(_BLANKS).endswith(("=", CELL)) or not _CUES.isdisjoint(lead.lower().split())


def _pool(figures: Iterable[Figure], result: Figure) -> list[Figure]:
    """Each value once, where it stands last. To multiply by ten is only to quote."""
    latest = {each.value: each for each in figures if result.token.start - each.token.end < _REACH}
    pool = (each for each in latest.values() if each.token.text.rstrip("0") != "1")
    return sorted(pool, key=lambda each: each.token.start)


def _claim(text: str, notation: Notation, pool: list[Figure], result: Figure, limit: float) -> Claim | None:
    token = result.token
    lead = _SENTENCE_ENDS.split(_sentence_before(text, token.start, _HINTS_BEFORE))[-1]
    about = " ".join((lead + text[token.end : token.end + _HINTS_AFTER]).lower().split())
    found = fits(result, pool, about.replace("aͤ", "ä").replace("uͤ", "ü"), limit)
    fit = min(found, key=lambda each: each.chance, default=None)
    if fit is None or fit.chance > limit or any(each.value == result.value for each in pool):
        return None
    calculation, name = fit.calculation(notation), fit.way.name + " in other decimal units" * bool(fit.power)
    remark = f"as {name}, which the text does not write out"
    claim = Claim(token, printed_number(token, notation), calculation, value_of(calculation) or 0, (remark,))
    return claim if claim.is_right() else None


def _claims(hearing: Hearing, text: str, numbers: Iterable[LongNumber], position: int) -> Iterator[Claim]:
    """Only the figures before a possible result are read, from `position` on."""
    notation, figures = hearing.notation, deque[Figure](maxlen=_MOST_FIGURES)
    for start, end, is_short in numbers:
        is_led_to = _is_led_to(_sentence_before(text, start, _CUE_BEFORE))
        if start < position or (is_short and not is_led_to):
            continue
        is_quoted = text.rfind(text[start:end], max(start - _REACH, 0), start) >= 0
        result = None if is_quoted else next(figures_in(text, start, start + 1, notation), None)
        if result is None or result.place >= result.value or hearing.recorder.has_judged(result.token):
            continue
        figures.extend(figures_in(text, max(position, start - _REACH), start, notation))
        position = result.token.end
        if figures and figures[-1].token.end > start:  # it is the end of a longer number
            continue
        limit = weights.BY_CHANCE_AFTER_A_CUE if is_led_to else weights.BY_CHANCE
        if (pool := _pool(figures, result)) and (claim := _claim(text, notation, pool, result, limit)):
            yield claim
        figures.append(result)


def _hear(hearing: Hearing, text: str, claim: Claim) -> None:
    """A calculation that we supply hands on no blame."""
    if hearing.recorder.tracer.with_true_figures(claim, is_faulty=True)[1]:
        return
    start, end = claim.figure.start, claim.figure.end
    ruling = hearing.rule([Case(claim, (start, end), tuple, partial(iter, [Sign.UNMARKED]))])
    if ruling and not ruling.doubt:
        is_equated = text[max(start - _HINTS_AFTER, 0) : start].rstrip(_BLANKS + CELL).endswith("=")
        hearing.record(ClaimKind.WORKED, ruling, text.rfind("=", 0, start) if is_equated else None)


def find_unwritten(hearing: Hearing) -> None:
    """What stands in an equation that fails, or is in doubt, is left to that finding."""
    failing = sorted(
        each.equation
        for each in hearing.recorder.entries
        if each.equation and each.finding.verdict in (Verdict.WRONG, Verdict.UNCHECKED)
    )
    spans = list(stretches(hearing.document))
    for text in hearing.layers:
        numbers = long_numbers(text)
        for start, end in spans:
            for claim in _claims(hearing, text, numbers(start, end), start):
                index = bisect_right(failing, (claim.figure.start, claim.figure.end))
                if not index or failing[index - 1][1] < claim.figure.end:
                    _hear(hearing, text, claim)

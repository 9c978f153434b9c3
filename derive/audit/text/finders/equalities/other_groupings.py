"""Other ways to group the tokens of a side, or to say where it begins and ends."""

import re
from collections.abc import Iterator
from dataclasses import replace

from derive.audit.text.reading.notation import Notation
from derive.audit.text.reading.token import OPERAND_ENDS, OPERAND_STARTS, Gap, Kind, Token, Tokens, depths

MOST_OF_A_KIND = 3
_SIGNS = (Kind.PLUS, Kind.MINUS)


def bracketed(tokens: Tokens, start: int, end: int) -> Tokens:
    opening, closing = tokens[start].beside(Kind.OPEN, "("), tokens[end - 1].beside(Kind.CLOSE, ")")
    return [*tokens[:start], opening, *tokens[start:end], closing, *tokens[end:]]


def _extent(tokens: Tokens, index: int, step: int, stops: tuple[Kind, ...] = ()) -> int:
    """The first index from `index` on that leaves its brackets or holds one of `stops`."""
    levels = depths(tokens)
    level = levels[index]
    index += step
    while 0 <= index < len(tokens) and levels[index] >= level:
        if levels[index] == level and tokens[index].kind in stops:
            break
        index += step
    return index


def _places(tokens: Tokens, *kinds: Kind) -> list[int]:
    return [index for index, token in enumerate(tokens[:-1]) if token.kind in kinds]


def flattened_fractions(tokens: Tokens, _: Notation) -> Iterator[Tokens]:
    bars = _places(tokens, Kind.OVER)
    widened = tokens
    for bar in reversed(bars):
        widened = bracketed(widened, bar + 1, max(_extent(widened, bar, 1, (*_SIGNS, Kind.OVER)), bar + 2))
    if len(bars) > 1:
        yield widened
    for bar in bars[:MOST_OF_A_KIND]:
        start = min(_extent(tokens, bar, -1) + 1, bar)
        for end in {_extent(tokens, bar, 1, _SIGNS), _extent(tokens, bar, 1), bar + 1}:
            below = bracketed(tokens, bar + 1, end) if end > bar + 2 else tokens
            yield below
            signs = [index for index in range(start + 1, bar) if tokens[index].kind in _SIGNS]
            for first in [start, *(sign + 1 for sign in signs[:-1])] if signs else ():
                yield bracketed(below, first, bar)


def wide_roots(tokens: Tokens, _: Notation) -> Iterator[Tokens]:
    for index in _places(tokens, Kind.ROOT, Kind.FUNCTION)[:MOST_OF_A_KIND]:
        if tokens[index + 1].text != "{":
            for end in sorted({_extent(tokens, index, 1, _SIGNS), _extent(tokens, index, 1)}):
                yield bracketed(tokens, index + 1, max(end, index + 2))


def lost_brackets(tokens: Tokens, _: Notation) -> Iterator[Tokens]:
    """`3 + 4 × 5 = 35` worked from left to right, and `100 . 1 + 0,04 = 104`."""
    levels = depths(tokens)
    signs = [index for index in _places(tokens, *_SIGNS) if index and not levels[index]]
    for times in [index for index in _places(tokens, Kind.TIMES) if not levels[index]][:MOST_OF_A_KIND]:
        if signs and signs[0] < times:
            yield bracketed(tokens, 0, times)
        if signs and signs[-1] > times:
            yield bracketed(tokens, times + 1, len(tokens))


def _is_weak_joint(first: Token, second: Token, third: Token) -> bool:
    """Whether what comes after `first` may be a new sentence or line rather than more arithmetic."""
    if first.kind not in OPERAND_ENDS:
        return False
    if second.kind in OPERAND_STARTS:
        return second.gap is not Gap.NONE and second.text != "{"
    punctuates = third.gap is not Gap.NONE and (
        second.text == "." or (second.text, second.gap) == (":", Gap.NONE)
    )
    labels = second.text in (":", "-") and first.kind is Kind.SYMBOL
    return punctuates or labels or second.text in ("—", "à") or second.gap >= Gap.NEWLINE


def _joints(tokens: Tokens) -> list[int]:
    levels = depths(tokens)
    following = [*tokens[2:], tokens[-1]]
    return [
        index
        for index in range(1, len(tokens))
        if not levels[index] and _is_weak_joint(tokens[index - 1], tokens[index], following[index - 1])
    ]


def later_starts(tokens: Tokens, _: Notation) -> Iterator[Tokens]:
    if tokens[0].kind is Kind.MINUS:
        yield tokens[1:]
    if groups := re.fullmatch(r"\d+ ([1-9]\d\d(?:[.,]\d+)?)", tokens[0].text):
        yield [replace(tokens[0], text=groups[1]), *tokens[1:]]
    for joint in _joints(tokens)[:MOST_OF_A_KIND]:
        yield tokens[joint + (tokens[joint].kind not in OPERAND_STARTS) :]


def earlier_ends(tokens: Tokens, _: Notation) -> Iterator[Tokens]:
    for joint in _joints(tokens)[:MOST_OF_A_KIND]:
        yield tokens[:joint]
    if groups := re.fullmatch(r"(\d+) [1-9]\d\d(?:[.,]\d+)?", tokens[0].text):
        yield [replace(tokens[0], text=groups[1])]
    core = [token for token in tokens[:8] if token.kind not in (Kind.OPEN, Kind.CLOSE)]
    if [token.kind for token in core] == [Kind.NUMBER, Kind.POWER, Kind.NUMBER]:
        yield core[:1]  # the raised number may call a footnote, or begin the next step

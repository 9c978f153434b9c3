"""Other meanings of the single numbers, functions and letters of a side."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from derive.audit.text.finders.equalities.other_groupings import MOST_OF_A_KIND, bracketed
from derive.audit.text.reading.grammar import IN_RADIANS
from derive.audit.text.reading.notation import Notation
from derive.audit.text.reading.numerals import factors, is_ambiguous
from derive.audit.text.reading.token import OPERAND_ENDS, Gap, Kind, Token, Tokens
from derive.audit.text.reading.vocabulary import FUNCTIONS


def points_as_times(tokens: Tokens, notation: Notation) -> Iterator[Tokens]:
    """Where the point is the decimal mark, only a number that stands alone can be a product."""
    is_decimal = notation.decimal == "." and (notation.settled or len(tokens) > 1)
    parts = [
        [token] if token.kind is not Kind.NUMBER or (is_decimal and "." in token.text) else factors(token)
        for token in tokens
    ]
    divisible = [index for index, part in enumerate(parts) if len(part) > 1]
    if len(divisible) > 1 and not any("/" in tokens[index].text for index in divisible):
        yield [token for part in parts for token in part]
    for index in divisible[:MOST_OF_A_KIND]:
        yield tokens[:index] + parts[index] + tokens[index + 1 :]
        if index and tokens[index - 1].kind is Kind.OVER and "/" not in tokens[index].text:
            yield (
                bracketed(tokens[:index] + parts[index], index, index + len(parts[index]))
                + tokens[index + 1 :]
            )


def _may_be_decimal(point: Token, notation: Notation) -> bool:
    return point.text == "·" or (point.text == notation.decimal and point.gap is Gap.NONE)


def points_as_decimals(tokens: Tokens, notation: Notation) -> Iterator[Tokens]:
    """`3 \\cdot 14` is how OCR renders a raised point; `3 · 14` and `3. 14` come of a print's spacing."""
    if notation.decimal == "," and notation.settled:
        return
    joined: Tokens = []
    for token in tokens:
        if (
            token.is_whole
            and len(joined) > 1
            and _may_be_decimal(joined[-1], notation)
            and joined[-2].is_whole
        ):
            joined[-2:] = [
                replace(token, text=f"{joined[-2].text}·{token.text}"[:40], start=joined[-2].start)
            ]
        else:
            joined.append(token)
    yield joined


def other_marks(tokens: Tokens, notation: Notation) -> Iterator[Tokens]:
    ambiguous = [] if notation.settled else [token for token in tokens if is_ambiguous(token)]
    choices = [ambiguous, *([token] for token in ambiguous[:MOST_OF_A_KIND])]
    for chosen in choices if len(ambiguous) > 1 else choices[1:]:
        yield [
            replace(token, other_mark=not token.other_mark) if token in chosen else token for token in tokens
        ]


def sunken_figures(tokens: Tokens, _: Notation) -> Iterator[Tokens]:
    """OCR sets small figures on the line: `0,52` for 0,5², and `101/2` for 10½."""
    for index, (token, following) in enumerate(pairwise(tokens)):
        if token.kind is not Kind.NUMBER:
            continue
        if following.text == "/" and index + 2 < len(tokens):
            below = tokens[index + 2]
            if re.fullmatch(r"[1-9]\d{0,5}(?:1/[2348]|2/3|3/[48]|[57]/8)", f"{token.text}/{below.text}"):
                mixed = replace(
                    below, text=f"{token.text[:-1]} {token.text[-1]}/{below.text}", start=token.start
                )
                yield [*tokens[:index], mixed, *tokens[index + 3 :]]
        if following.kind is not Kind.POWER and re.fullmatch(r"\d+(?:[.,]\d+)?[23]", token.text):
            power = [token.beside(Kind.POWER, "^"), token.beside(Kind.NUMBER, token.text[-1])]
            yield [*tokens[:index], replace(token, text=token.text[:-1]), *power, *tokens[index + 1 :]]


def other_functions(tokens: Tokens, _: Notation) -> Iterator[Tokens]:
    names = {token: FUNCTIONS[token.text] for token in tokens if token.kind is Kind.FUNCTION}
    if "log10" in names.values():
        yield [
            replace(token, text="ln") if token in names and token.text == "log" else token for token in tokens
        ]
        yield [
            *tokens,
            tokens[-1].beside(Kind.PLUS, "+"),
            tokens[-1].beside(Kind.NUMBER, "10"),
        ]  # as in tables
    circular = [token for token, name in names.items() if not name.startswith("log")]
    if circular and not any(token.unit == "°" for token in tokens):
        yield [
            replace(token, text=token.text + IN_RADIANS) if token in circular else token for token in tokens
        ]


def units_as_symbols(tokens: Tokens, _: Notation) -> Iterator[Tokens]:
    spelled_out: Tokens = []
    for token in tokens:
        letters = token.unit.replace(" ", "")
        if letters.isalpha() and (len(token.unit) == 1 or (token.loose and len(letters) <= 3)):
            spelled_out += [
                replace(token, unit=""),
                *(token.beside(Kind.SYMBOL, letter) for letter in letters),
            ]
        else:
            spelled_out.append(token)
    yield spelled_out


def letters_as_labels(tokens: Tokens, _: Notation) -> Iterator[Tokens]:
    """`0.75 C × 8/3`, where C is the carbon."""
    labels = [
        token
        for previous, token in pairwise(tokens)
        if token.kind is Kind.SYMBOL
        and not token.slanted
        and token.gap is Gap.SPACE
        and previous.kind in OPERAND_ENDS
    ]
    if sum(token.kind is Kind.NUMBER for token in tokens) > 1:
        yield [token for token in tokens if token not in labels]

"""Settle from its neighbours what a token is: a point, a letter x, a word after a number, a line break."""

import re

from derive.audit.text.document import CELL
from derive.audit.text.reading.attaching import attach_units, move_currencies
from derive.audit.text.reading.notation import Notation
from derive.audit.text.reading.points import close_commas, read_points
from derive.audit.text.reading.token import OPERAND_STARTS, Gap, Kind, Token, Tokens, with_following
from derive.audit.text.reading.units import is_share, unit_named
from derive.audit.text.reading.vocabulary import (
    CURRENCIES,
    FUNCTIONS,
    OPERATOR_WORDS,
    PART_OF,
    ROUGHLY,
    ROUGHLY_FILLERS,
    SMALL_WORDS,
    THAT_IS,
)

_CONTINUING = (Kind.EQUALS, Kind.PLUS, Kind.TIMES)
_DIFFERENCE_IN_CELLS = [Kind.NUMBER, Kind.BREAK, Kind.MINUS, Kind.BREAK, Kind.NUMBER, Kind.BREAK, Kind.EQUALS]
_CURRENCIES = frozenset(map(str.lower, CURRENCIES))
_ENDS_OF_OPERATORS = PART_OF | {*OPERATOR_WORDS, "by", "par", "mit", "durch"}
_BEFORE_LEADERS = (Kind.NUMBER, Kind.CLOSE, Kind.WORD)
_FILLER = "|".join(re.escape(" ".join(word) if "." in word else word) for word in sorted(THAT_IS))
_FILLERS = re.compile(rf"(?: ,)?(?: (?:{_FILLER})(?: ,)?)+$")
_NUMERIC_STARTS = OPERAND_STARTS - {Kind.SYMBOL}


def _bridge_breaks(tokens: Tokens) -> Tokens:
    """A chain goes on over a break that has an equals sign, a plus or a times sign beside it."""
    kept = tokens[:1]
    breaks: Tokens = []
    for index, token in enumerate(tokens[1:], 1):
        if token.kind is Kind.BREAK:
            breaks.append(token)
            continue
        if breaks:
            kinds = {mark.text for mark in breaks}
            if _continues(kept[-1], token) or (
                kinds == {CELL} and _continues_in_row(kept[-1], tokens, index)
            ):
                token.gap = Gap.CELL if CELL in kinds else Gap.NEWLINE
            else:
                kept.append(breaks[0] if len(kinds) == 1 else breaks[-1])
            breaks = []
        if token.kind in _CONTINUING and token.gap >= Gap.NEWLINE:
            if token.kind is Kind.EQUALS and kept[-1].text == ",":
                kept.pop()
            if (kept[-1].kind, kept[-1].text) == (token.kind, token.text):
                continue  # repeated at the start of the new line
        kept.append(token)
    return kept


def _continues(before: Token, after: Token) -> bool:
    return before.kind in _CONTINUING or after.kind in _CONTINUING or after.text == "à"


def _continues_in_row(before: Token, tokens: Tokens, index: int) -> bool:
    """A dash is a minus in `| 28 | – | 23 | =`. Elsewhere in a table it marks an empty cell."""
    after = tokens[index]
    if before.kind is Kind.OPEN or after.kind is Kind.CLOSE or "÷" in (before.text, after.text):
        return True
    if before.kind is Kind.NUMBER and after.kind is Kind.WORD:
        return unit_named(after.text) is not None
    dash = index - 2 if before.kind is Kind.MINUS else index
    return [token.kind for token in tokens[max(dash - 2, 0) : dash + 5]] == _DIFFERENCE_IN_CELLS


def _read_punctuation(tokens: Tokens) -> Tokens:
    """Points in a row are a leader. Like a comma, it ends a calculation unless an equals sign follows."""
    kept = tokens[:1]
    for token, following in with_following(tokens[1:]):
        previous = kept[-1]
        is_second = token.kind is Kind.POINT and previous.text in (token.text, "…")
        abbreviates = len(kept) > 1 and kept[-2].kind is Kind.WORD and previous.gap is Gap.NONE
        is_times = abbreviates and previous.text == "." and token.gap is Gap.SPACE is following.gap
        if is_second and previous.kind is not Kind.WORD and not (is_times and following.kind is Kind.NUMBER):
            previous.kind, previous.text = Kind.STOP, "…"
            continue
        if token.kind is Kind.EQUALS and previous.text in (",", "…") and kept[-2].kind in _BEFORE_LEADERS:
            is_series = any(term.kind is Kind.PLUS for term in kept[-7:])
            kept[-2].loose |= previous.text == "…" and is_series  # it may stand for more terms
            kept.pop()
        kept.append(token)
    return kept


def _drop_fillers(tokens: Tokens) -> Tokens:
    """`3 × 4, also = 12`, `3 × 4, d. i., = 12`, `3 × 4 ist aber = 12`."""
    kept: Tokens = []
    for token in tokens:
        if token.kind is Kind.EQUALS and (found := _FILLERS.search(" ".join(t.text for t in kept[-8:]))):
            length = len(found[0].split())
            if length < len(kept) and kept[-length - 1].kind in (Kind.NUMBER, Kind.CLOSE):
                del kept[-length:]
        kept.append(token)
    return kept


def _drop_glosses(tokens: Tokens) -> Tokens:
    """`78.54 (area) × 60 (pressure) = 4712`."""
    kept: Tokens = []
    for token, following in with_following(tokens):
        kept.append(token)
        if token.text != ")" or following.kind not in _CONTINUING:
            continue
        start = len(kept) - 2
        while start > 1 and (kept[start].kind is Kind.WORD or kept[start].text == "."):
            start -= 1
        has_word = any(len(word.text) > 3 for word in kept[start:])
        if has_word and kept[start].text == "(" and kept[start - 1].kind is Kind.NUMBER:
            del kept[start:]
            kept[-1].loose = True
    return kept


def _name_functions(tokens: Tokens) -> Tokens:
    """Join `log. nat.` and `arc sin`, and drop the points that abbreviate them."""
    kept: Tokens = []
    for token, following in with_following(tokens):
        previous = kept[-1] if kept else token
        is_leading = token.gap is Gap.SPACE and following.is_whole and following.gap is Gap.NONE
        if previous.kind is Kind.FUNCTION and token.text == "." and token.gap <= Gap.SPACE and not is_leading:
            continue
        if (previous.text, token.text) == ("l", "n") and token.slanted and following.kind is Kind.FRACTION:
            previous.kind, previous.text = Kind.FUNCTION, "ln"
            continue
        if Kind.FUNCTION in (previous.kind, token.kind):
            if previous.text == "." and len(kept) > 1 and kept[-2].text.lower() in ("arc", "hyp", "nat"):
                kept.pop()
                previous = kept[-1]
            joined = (previous.text + token.text).lower()
            if joined in FUNCTIONS and min(len(previous.text), len(token.text)) > 1:  # not `a sin φ`
                previous.kind, previous.text = Kind.FUNCTION, joined
                continue
        kept.append(token)
    return kept


def _mark_rough_results(tokens: Tokens) -> Tokens:
    """Fold `= rot.`, `= ∼` and `nearly =` into the equals sign."""
    kept: Tokens = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        index += 1
        if token.kind is Kind.EQUALS:
            end = index
            while end < len(tokens) - 1 and _qualifies(tokens[end], tokens[end - 1]):
                end += 1
            if any(word.text == "≈" or word.text.lower() in ROUGHLY for word in tokens[index:end]):
                token.text, index = "≈", end
            while kept[-1].text.lower() in ROUGHLY or (
                token.text == "≈" and kept[-1].text in ROUGHLY_FILLERS
            ):
                token.text = "≈"
                kept.pop()
        kept.append(token)
    return kept


def _qualifies(token: Token, previous: Token) -> bool:
    if token.text == ".":
        return previous.kind is Kind.WORD and token.gap is Gap.NONE
    return token.text == "≈" or token.text.lower() in ROUGHLY or token.text in ROUGHLY_FILLERS


def _read_operator_words(tokens: Tokens) -> Tokens:
    """`3 x 4`, `3 mal 4`, `12 divided by 4`, and the `of` in `15 % of 200`."""
    kept = tokens[:1]
    for token, following in with_following(tokens[1:]):
        is_leading_point = (
            following.kind is Kind.POINT and following.gap is not Gap.NONE and not token.slanted
        )
        if token.kind in (Kind.WORD, Kind.SYMBOL) and (following.kind in _NUMERIC_STARTS or is_leading_point):
            word = token.text.lower()
            if kept[-1].text + word in OPERATOR_WORDS and _follows_quantity(kept[-5:-1]):
                token.kind, token.text = OPERATOR_WORDS[kept.pop().text + word]
            elif word in PART_OF and _ends_in_a_part(kept):
                token.kind, token.text = OPERATOR_WORDS["times"]
            elif word in OPERATOR_WORDS and _follows_quantity(kept) and not _is_variable(token, following):
                token.kind, token.text = OPERATOR_WORDS[word]
        kept.append(token)
    return kept


def _is_variable(token: Token, following: Token) -> bool:
    return token.kind is Kind.SYMBOL and following.kind is not Kind.NUMBER and token.slanted


def _ends_in_a_part(before: Tokens) -> bool:
    words = [token.text for token in before[-3:] if token.kind is Kind.WORD]
    unit = unit_named(" ".join(words[-2:])) or unit_named(" ".join(words[-1:]))
    if is_share(unit):
        return before[-1].kind in (Kind.WORD, Kind.POINT)
    return bool(
        re.search(r"(?:^|\D)(?:\d/\d|[¼-¾⅐-⅞]|/\{\d\}\{\d\})$", "".join(token.text for token in before[-8:]))
    )


def _follows_quantity(before: Tokens) -> bool:
    for token in reversed(before[-4:]):
        if token.kind in (Kind.NUMBER, Kind.CLOSE, Kind.PI):
            return True
        if token.text.lower() in SMALL_WORDS or token.kind not in (Kind.WORD, Kind.SYMBOL, Kind.POINT):
            break
    return False


def resolve(tokens: Tokens, notation: Notation) -> Tokens:
    """The tokens with no POINT left among them, and with units attached to their numbers."""
    kinds, texts = {token.kind for token in tokens}, {token.text.lower() for token in tokens}
    steps = (  # most passages need few of them
        (_bridge_breaks, True),
        (_read_punctuation, True),
        (_drop_fillers, not texts.isdisjoint(THAT_IS) or texts >= {"d", "."}),
        (_drop_glosses, ")" in texts),
        (_name_functions, Kind.FUNCTION in kinds or texts >= {"l", "n"}),
        (_mark_rough_results, "≈" in texts or not texts.isdisjoint(ROUGHLY)),
        (close_commas, "," in texts),
        (move_currencies, not texts.isdisjoint(_CURRENCIES)),
        (_read_operator_words, not texts.isdisjoint(_ENDS_OF_OPERATORS)),
    )
    for step, is_needed in steps:
        if is_needed:
            tokens = step(tokens)
    return read_points(attach_units(tokens), notation)

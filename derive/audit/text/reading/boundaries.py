"""Where a sentence, a line or a label may end inside what was cut out as one side.

In `3 × 4 = 12. 5 + 6 = 11` the point ends a sentence, and in `d = 12. 5 + 6 = 66` it multiplies. The type
does not tell them apart, so both are offered, and the arithmetic decides.
"""

from collections.abc import Iterator
from dataclasses import replace

from derive.audit.text.reading.links import Link, without_final_label, without_label
from derive.audit.text.reading.token import OPERAND_ENDS, OPERAND_STARTS, Gap, Kind, Token, Tokens, depths

_DASHES = ("-", "—")


def _separates(tokens: Tokens, index: int) -> bool:
    """Whether the token at `index` may be punctuation, or the first on a line that stands by itself."""
    before, token = tokens[index - 1], tokens[index]
    if before.kind not in OPERAND_ENDS:
        return False
    if token.gap >= Gap.NEWLINE and token.text != "{" and token.kind in OPERAND_STARTS | {Kind.MINUS}:
        return True
    if token.text not in (".", ":") or index + 1 == len(tokens):
        return False
    follows_formula = token.text == "." and token.gap is Gap.NEWLINE and not token.slanted
    return (token.gap is Gap.NONE or follows_formula) and tokens[index + 1].gap is not Gap.NONE


def _boundaries(tokens: Tokens) -> list[int]:
    found = [index for index in range(1, len(tokens)) if _separates(tokens, index)]
    levels = depths(tokens) if found else []
    return [index for index in found if not levels[index]]


def _stop(place: Token, neighbours: Tokens) -> Tokens:
    return [place.beside(Kind.STOP, ";")] * len(neighbours)


def _begun_at(link: Link, index: int) -> Link:
    left = without_label(link.left[index + (link.left[index].kind not in OPERAND_STARTS) :])
    return replace(link, left=left, before=_stop(link.left[index], link.before))


def _ended_at(link: Link, index: int) -> Link:
    right, boundary = without_final_label(link.right[:index]), link.right[index]
    return replace(link, right=right, after=_stop(boundary, link.after), boundary=boundary)


def after(link: Link, previous: Link | None) -> Link:
    """The link without the result of the `previous` one, if that was found to end inside its left side."""
    if previous and previous.boundary and previous.boundary in link.left[:-1]:
        return _begun_at(link, link.left.index(previous.boundary))
    return link


def _beginnings(link: Link) -> Iterator[Link]:
    """What is left behind is a label or an earlier result, never half a calculation."""
    left = link.left
    for index in _boundaries(left)[-1:]:
        if all(token.kind is Kind.NUMBER or token.text in "().:" for token in left[:index]):
            yield _begun_at(link, index)
    begins_line = left[0].gap >= Gap.NEWLINE or link.before[0].kind is Kind.BREAK
    if (
        begins_line
        and len(left) > 2
        and left[0].kind is Kind.SYMBOL
        and left[1].text == ":"
        and left[2].gap >= Gap.WIDE
    ):
        yield _begun_at(link, 1)
    yield link
    if left[0].text in _DASHES and len(left) > 1 and not link.is_chained and left[0].gap >= Gap.NEWLINE:
        yield _begun_at(link, 0)


def _leaves_a_stump(link: Link, index: int) -> bool:
    """No new sentence begins with the 25 of `= 3,14. 25 = 78,5`."""
    rest = link.right[index + (link.right[index].kind not in OPERAND_STARTS) :]
    return link.goes_on and len(rest) == 1 and rest[0].kind is Kind.NUMBER


def delimitations(link: Link) -> Iterator[Link]:
    """The link with each likely beginning and end, and as it was cut out."""
    prices = [index for index, token in enumerate(link.right) if index == 1 and token.text == "à"]
    ends = [index for index in (prices + _boundaries(link.right))[:1] if not _leaves_a_stump(link, index)]
    for begun in _beginnings(link):
        yield from (_ended_at(begun, index) for index in ends)
        yield begun


def on_its_own_lines(link: Link) -> Link:
    """For a formula, where no arithmetic can decide: a new line with no operator before it ends a side."""

    def line_ends(side: Tokens) -> list[int]:
        following = [*side[1:], side[-1]]
        return [
            at
            for at in _boundaries(side)
            if side[at].kind is not Kind.MINUS and max(side[at].gap, following[at].gap) >= Gap.NEWLINE
        ]

    for index in line_ends(link.left)[-1:]:
        link = _begun_at(link, index)
    for index in line_ends(link.right)[:1]:
        link = _ended_at(link, index)
    return link

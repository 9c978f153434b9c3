"""Rule on two expressions that should be one. Most that differ are equations, so only a slip accuses."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from derive.audit.finding import ClaimKind
from derive.audit.text.document import Span
from derive.audit.text.judging import weights
from derive.audit.text.judging.case import Case
from derive.audit.text.judging.weights import Sign
from derive.audit.text.reading.arithmetic import spelled
from derive.audit.text.reading.formulas import SAME, Sides, are_identical
from derive.audit.text.reading.token import OPERAND_ENDS, Kind, Token, Tokens
from derive.audit.verdicts import DEFAULT_TOLERANCE
from derive.errors import InputError

_MOST_SLIPS = 200
_ROUNDING = 0.002  # of a coefficient of three digits
_SIGNS = {Kind.PLUS: "+", Kind.MINUS: "−", Kind.TIMES: "×"}
_RAISED = {"2": "²", "3": "³", "4": "⁴"}


class Identity(NamedTuple):
    """The `sides` are identical if the printed equation, `left` and `right`, is right.

    `reread` gives the sides for other tokens, and `others` those of other readings. `coefficients` are the
    cases of its rounded figures, if other values of those make the sides identical. It may be a step from
    an `earlier` equation, and have the meanings of some letters `put_in`.
    """

    sides: Sides
    left: Tokens
    right: Tokens
    reread: Callable[[Tokens, Tokens], Sides | None]
    others: Callable[[], Iterable[Sides | None]]
    signs: Callable[[], Iterable[Sign]]
    coefficients: Callable[[Sides], Iterable[Case]]
    earlier: Span | None = None
    put_in: tuple[str, ...] = ()
    needs_values: bool = False

    @property
    def kind(self) -> ClaimKind:
        return ClaimKind.WORKED if self.needs_values else ClaimKind.ALGEBRA


class Mending(NamedTuple):
    """With `read` for the text from `start` to `end`, the sides are identical."""

    start: int
    end: int
    read: str
    odds: float


def confirmed(identities: Iterable[Identity]) -> Identity | None:
    """The first that holds, with the sides by which it does."""
    failed = []
    for identity in identities:
        if are_identical(identity.sides):
            return identity
        failed.append(identity)
    for identity in failed:
        for sides in identity.others():
            if sides and are_identical(sides):
                return identity._replace(sides=sides)
    return None


def _changes(side: Tokens) -> Iterator[tuple[Tokens, Token, str]]:
    """The side with another sign, exponent or small coefficient; the token at fault, and what to read."""
    for at, token in enumerate(side):
        before, after = side[:at], side[at + 1 :]
        if token.kind in _SIGNS and at and before[-1].kind in OPERAND_ENDS:
            for kind, sign in _SIGNS.items():
                if kind != token.kind:
                    yield [*before, replace(token, kind=kind), *after], token, sign
        elif token.is_whole and len(token.text) == 1:
            is_raised = Kind.POWER in [each.kind for each in before[-2:] if each.text != "{"][-1:]
            for digit in "123456789"[is_raised:]:
                yield [*before, replace(token, text=digit), *after], token, digit
        if token.kind is Kind.SYMBOL or token.text == ")":
            power = after[: 4 if after[1:2] and after[1].text == "{" else 2]
            if not after or after[0].kind is not Kind.POWER:
                for digit, raised in _RAISED.items():
                    added = [token.beside(Kind.POWER, "^"), token.beside(Kind.NUMBER, digit)]
                    yield [*before, token, *added, *after], token, token.text + raised
            elif [each.text for each in power if each.text not in "^{}"] in (["2"], ["3"]):
                yield [*before, token, *after[len(power) :]], replace(token, end=power[-1].end), token.text


def _is_borne_out(sides: Sides, mended: Sides, within: float) -> bool:
    """As a ledger would have it, in interval arithmetic. Only these few equations need SymPy."""
    from derive.audit.ledger.comparison import deviation

    try:
        return (
            deviation(*map(spelled, mended)) <= within and deviation(*map(spelled, sides)) > DEFAULT_TOLERANCE
        )
    except InputError:
        return False


def mending(identity: Identity) -> Mending | None:
    """The later of two sides is the likelier to be at fault."""
    against = weights.NO_IDENTITY * math.prod(sign.factor for sign in identity.signs())
    odds = weights.FAULTY_FORMULA / against
    if odds < weights.TO_ACCUSE:
        return None
    left, right = identity.left, identity.right
    is_rounded = any(token.kind is Kind.NUMBER and len(token.text) > 2 for token in left + right)
    within = _ROUNDING if is_rounded else SAME
    changed = (
        *((left, *change) for change in _changes(right)),
        *((side, right, token, read) for side, token, read in _changes(left)),
    )
    for other_left, other_right, token, read in islice(changed, _MOST_SLIPS):
        if identity.earlier and len(other_left + other_right) < len(left + right):
            continue  # exponents get lost rather than added, so the earlier equation is at fault
        sides = identity.reread(other_left, other_right)
        if sides and are_identical(sides, within=within):
            is_sure = _is_borne_out(identity.sides, sides, within)
            return Mending(token.start, token.end, read, odds) if is_sure else None
    return None

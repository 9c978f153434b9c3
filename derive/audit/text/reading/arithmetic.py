"""A calculation as a tree: its value, its spelling in a ledger, and its solution for one of its numbers."""

import math
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import NamedTuple

from derive.audit.text.reading.token import Token
from derive.audit.wording import significant

Value = Fraction | float

_LARGEST = 1e60
_LARGEST_EXACT_POWER = 2000  # bits


class Node(NamedTuple):
    """An `operation` on `operands`; or a leaf, "number", "pi" or "symbol", with the `token` it came from."""

    operation: str
    operands: tuple["Node", ...] = ()
    value: Value = Fraction(0)
    token: Token | None = None


def number(value: Value | int, token: Token | None = None) -> Node:
    return Node("number", (), Fraction(value) if isinstance(value, int) else value, token)


def apply(operation: str, *operands: Node) -> Node:
    return Node(operation, operands)


def _power(base: Value, exponent: Value) -> Value:
    if isinstance(base, Fraction) and isinstance(exponent, Fraction) and exponent.denominator == 1:
        size = base.numerator.bit_length() + base.denominator.bit_length()
        if size * abs(exponent) <= _LARGEST_EXACT_POWER:
            return base ** int(exponent)
    return math.pow(base, exponent)


_OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": _power,
    "negative": operator.neg,
    "cot": lambda angle: 1 / math.tan(angle),
    **{
        name: getattr(math, name)
        for name in (
            "sqrt",
            "sin",
            "cos",
            "tan",
            "asin",
            "acos",
            "atan",
            "exp",
            "log",
            "log10",
            "radians",
            "degrees",
        )
    },
}
_INVERSES = {"sin": "asin", "cos": "acos", "tan": "atan", "log": "exp", "radians": "degrees"}
_INVERSES |= {inverse: name for name, inverse in _INVERSES.items()}
_BINDING = {"+": 1, "-": 1, "negative": 1, "*": 2, "/": 2, "^": 3}


def _value(node: Node) -> Value:
    if not node.operands:
        return node.value
    value = _OPERATIONS[node.operation](*map(_value, node.operands))
    if not 1 / _LARGEST < abs(float(value)) < _LARGEST and value:
        raise OverflowError
    return value


def value_of(node: Node) -> Value | None:
    """Exact where it can be; None where it is undefined, or far beyond any engineer's figures."""
    try:
        return _value(node)
    except (ArithmeticError, ValueError):
        return None


def _estimate(node: Node, moved: Node | None, factor: float) -> float:
    if not node.operands:
        return float(node.value) * (factor if node is moved else 1)
    return float(_OPERATIONS[node.operation](*[_estimate(each, moved, factor) for each in node.operands]))


def estimate(node: Node, moved: Node | None = None, factor: float = 1) -> float:
    """The value in floats, which is far quicker, with the leaf `moved` by a factor. NaN where undefined."""
    try:
        return _estimate(node, moved, factor)
    except (ArithmeticError, ValueError):
        return math.nan


def _evaluated(node: Node, letters: Mapping[str, float], figures: Mapping[Token, float]) -> float:
    if operands := node.operands:
        first, operation = _evaluated(operands[0], letters, figures), _OPERATIONS[node.operation]
        if len(operands) == 1:
            return operation(first)  # type: ignore[return-value]
        return operation(first, _evaluated(operands[1], letters, figures))  # type: ignore[return-value]
    if node.token is None:
        return float(node.value)
    if node.operation == "symbol":
        return letters[node.token.text]
    return figures[node.token] if node.token in figures else float(node.value)


def evaluated(
    node: Node, letters: Mapping[str, float], figures: Mapping[Token, float] | None = None
) -> float:
    """Like `estimate`, with values for the letters and other ones for some printed figures."""
    try:
        return _evaluated(node, letters, figures or {})
    except (ArithmeticError, ValueError):
        return math.nan


def leaves(node: Node) -> list[Node]:
    found, waiting = [], [node]
    while waiting:
        node = waiting.pop()
        if node.operands:
            waiting += node.operands[::-1]
        else:
            found.append(node)
    return found


def operations(node: Node) -> set[str]:
    return {node.operation}.union(*map(operations, node.operands)) - {"number"}


def substituted(node: Node, replacement: Callable[[Node], Node | None]) -> Node:
    """The tree with each leaf exchanged for its `replacement`, where it has one."""
    if not node.operands:
        return replacement(node) or node
    return Node(node.operation, tuple(substituted(operand, replacement) for operand in node.operands))


def solved(side: Node, unknown: Node, other_side: Node, *, inverts: bool = False) -> Node | None:
    """What the leaf `unknown` must be for `side` to equal `other_side`.

    Inside a function or an exponent there is no answer, unless it `inverts` them, for the principal value.
    """
    if side is unknown:
        return other_side
    first = any(leaf is unknown for leaf in leaves(side.operands[0]))
    inner, rest = side.operands[0 if first else -1], side.operands[-1 if first else 0]
    match side.operation, first:
        case "+" | "*", _:
            needed = apply("-" if side.operation == "+" else "/", other_side, rest)
        case "-" | "/", False:
            needed = apply(side.operation, rest, other_side)
        case "-" | "/", True:
            needed = apply("+" if side.operation == "-" else "*", other_side, rest)
        case "^", True:
            needed = apply("^", other_side, apply("/", number(1), rest))
        case "sqrt", _:
            needed = apply("^", other_side, number(2))
        case "negative", _:
            needed = apply("negative", other_side)
        case _ if not inverts:
            return None
        case "^", False:
            needed = apply("/", apply("log", other_side), apply("log", rest))
        case "log10", _:
            needed = apply("^", number(10), other_side)
        case "cot", _:
            needed = apply("atan", apply("/", number(1), other_side))
        case _:
            needed = apply(_INVERSES[side.operation], other_side)
    return solved(inner, unknown, needed, inverts=inverts)


def _spelled_number(value: Value) -> str:
    if isinstance(value, Fraction) and 10**40 % value.denominator:
        return f"({value})"
    digits = significant(value, 50 if isinstance(value, Fraction) else 15)
    return f"({digits})" if value < 0 else digits


def _spelled_letter(name: str) -> str:
    """A ledger's names have no primes, and a product of letters must not be one of its functions."""
    letter, _, index = name.replace("′", "").partition("_")
    return "_".join(filter(None, [letter, index, "p" * name.count("′"), "x" * (len(letter) > 1)]))


def spelled(node: Node, binding: int = 0) -> str:
    """The tree in the arithmetic of a ledger."""
    if node.operation == "symbol" and node.token:
        return _spelled_letter(node.token.text)
    if not node.operands:
        return "pi" if node.operation == "pi" else _spelled_number(node.value)
    if node.operation not in _BINDING:
        return f"{node.operation}({spelled(node.operands[0])})"
    own = _BINDING[node.operation]
    if node.operation == "negative":
        text = f"-{spelled(node.operands[0], own + 1)}"
    elif node.operation == "^":
        text = "^".join(spelled(operand, own + 1) for operand in node.operands)
    else:
        text = f"{spelled(node.operands[0], own)} {node.operation} {spelled(node.operands[1], own + 1)}"
    return f"({text})" if own < binding else text

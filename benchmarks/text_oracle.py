"""Find the calculations of a text that are right as printed, with none of the auditor's code.

The auditor must decide where a calculation begins and how it is meant. This oracle need not: it tries every
beginning, ignores all words, and keeps an equality if some beginning gives the printed result, rounded or
cut off. Two significant digits or more make a chance agreement rare.
"""

import ast
import math
import operator
import re
from collections.abc import Iterator
from typing import NamedTuple

_REACH = 600
_NUMBER = r"\d+(?:[.,]\d+)*|(?<![\w.])\.\d+"
_INNER_UNIT = r'<hi rendition="[^"]*superscript">[a-z]+</hi>|\^\{[a-z]+\}|\^[a-z]|°(?=,\d)'
_RESULT = re.compile(
    rf"=(?:\s|</?(?:cell|hi|lb|formula)[^>]*>|\$)*(\d+(?:{_INNER_UNIT}),\d+|{_NUMBER})(?![\d/]|[.,]\d)"
)
_MORE_ARITHMETIC = re.compile(
    r"(?:\s|\\,|</?hi[^>]*>)*(?:[-–+×:/÷·•(¼-¾]|\.(?:\\,| )\d|\\(?:cdot|times|frac|sqrt)|\d+/|° ?\d|,\d)"
)
_PER_CENT = re.compile(r"(?:\s|\\[ ,]|\$|</\w+>|\\mbox\{)*(?:\\?%|Pro[cz]|per cent)")
_PIECE = re.compile(rf"{_NUMBER}|\*\*|sqrt|pi|[-+*/()]")
_SPELLINGS = (
    (r"<note.*?</note>|\[\d+\]", ""),
    (rf"(?<=\d)(?:{_INNER_UNIT})", ""),
    (r'<hi rendition="#superscript">(\d+)</hi>/<hi rendition="#subscript">(\d+)</hi>', r"(\1/\2)"),
    (r'<hi rendition="#superscript">([\d,]+)</hi>', r"^{\1}"),
    (r'<hi rendition="#subscript">.*?</hi>|_\{.*?\}|_\w', ""),
    (r"<[^>]*>|\\(?:left|right|[, ])|\\(?:mbox|text)\{[^}]*\}", " "),
    (r"\\sqrt|√", " sqrt "),
    (r"\\pi|π", " pi "),
    (r"(?<![^\W\d])(?!(?:sqrt|pi|frac|cdot|times)\b)[^\W\d²³]+\.?", " "),
    (r"\\cdot|\\times|[×·•]|\s\.\s|(?<=[\d)])\.\s", "*"),
    (r"(\d+) (\d/\d\d?)\b", r"(\1+\2)"),
    (r"[:÷]", "/"),
    (r"[–−]", "-"),
    (r"\^", "**"),
    ("²", "**2"),
    ("³", "**3"),
    (r"\\frac", "("),
)
_OPERATIONS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}


class Calculation(NamedTuple):
    """`digit` is the offset in the file of the result's leading digit, and `result` its digits and marks."""

    line: int
    result: str
    digit: int
    arithmetic: str


def _value(node: ast.expr) -> float:
    match node:
        case ast.Constant(value=float(value)):
            return value
        case ast.Name(id="pi"):
            return math.pi
        case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
            return math.sqrt(_value(argument))
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in _OPERATIONS:
            return _OPERATIONS[type(sign)](_value(left), _value(right))
    raise ValueError


def _readings(number: str, decimal: str) -> list[str]:
    """In Python's spelling. A comma before three digits may part thousands in any language."""
    as_decimal = number.replace(",", ".")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", number):
        whole = number.replace(",", "")
        return [as_decimal, whole] if decimal == "," and as_decimal.count(".") == 1 else [whole]
    return [as_decimal] if as_decimal.count(".") <= 1 else []


def _closed_fractions(text: str) -> str:
    r"""`\frac{a}{b}` becomes `\frac{a}/{b})`, from the last to the first."""
    for match in reversed(list(re.finditer(r"\\frac", text))):
        depth, ends = 0, []
        for index in range(match.end(), len(text)):
            depth += {"{": 1, "}": -1}.get(text[index], 0)
            ends += [index + 1] * (text[index] == "}" and not depth)
        if len(ends) > 1:
            text = f"{text[: ends[0]]}/{text[ends[0] : ends[1]]}){text[ends[1] :]}"
    return text


def _pieces(before: str, decimal: str) -> list[str]:
    text = _closed_fractions(before)
    for pattern, spelling in _SPELLINGS:
        text = re.sub(pattern, spelling, text, flags=re.DOTALL)
    pieces: list[str] = []
    for piece in _PIECE.findall(text.translate(str.maketrans("{}[]", "()()"))):
        is_number = piece[-1].isdigit()
        after_bracket = pieces[-1:] in ([")"], ["pi"]) and is_number
        if after_bracket or (piece in ("(", "sqrt", "pi") and pieces and re.search(r"[\d)i]$", pieces[-1])):
            pieces.append("*")
        pieces.append(repr(float([*_readings(piece, decimal), "nan"][0])) if is_number else piece)
    return pieces


def _is_right(value: float, result: str, decimal: str) -> bool:
    for reading in _readings(result, decimal):
        whole, _, decimals = reading.partition(".")
        digits = (whole + decimals).lstrip("0") if decimals else whole.strip("0")
        unit = 10.0 ** -len(decimals) if decimals else 10.0 ** (len(whole) - len(whole.rstrip("0")))
        error = (value - float(reading)) / unit
        if abs(error) < 1e-9 or (len(digits) > 1 and -0.5 <= error < 1):
            return True
    return False


def _arithmetic(pieces: list[str], result: str, scales: tuple[int, ...], decimal: str) -> str | None:
    for start in range(len(pieces) - 2):
        source = " ".join(pieces[start:])
        try:
            tree = ast.parse(source, mode="eval").body
            value = _value(tree)
        except (SyntaxError, ValueError, ArithmeticError):
            continue
        if not isinstance(tree, ast.Constant) and any(_is_right(value * k, result, decimal) for k in scales):
            return source
    return None


def right_calculations(text: str, decimal: str) -> Iterator[Calculation]:
    """`text` is a file's source, markup and all; `decimal` is its language's mark."""
    for match in _RESULT.finditer(text):
        leading = re.search("[1-9]", match[1])
        if not leading or _MORE_ARITHMETIC.match(text, match.end()):
            continue
        before = re.sub(
            r'="[^"]*"',
            lambda tag: tag[0].replace("=", "\0"),
            text[max(match.start() - _REACH, 0) : match.start()],
        )
        before = before.rpartition("=")[2].replace("\0", "=")
        result = re.sub(_INNER_UNIT, "", match[1])
        scales = (1, 100) if _PER_CENT.match(text, match.end()) else (1,)
        if arithmetic := _arithmetic(_pieces(before, decimal), result, scales, decimal):
            digit = match.start(1) + leading.start()
            yield Calculation(text.count("\n", 0, digit) + 1, result, digit, arithmetic)

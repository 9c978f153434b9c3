"""A number as it was set in type: its value, and how finely its characters state that value."""

import re
import unicodedata
from dataclasses import dataclass, replace
from fractions import Fraction

from derive.errors import InputError, quoted

LONGEST_NUMBER = 120

_SAME_MARK = str.maketrans(
    {"−": "-", "–": "-", "⁄": "/", "º": "°", "˚": "°", "’": "'", "′": "'", "´": "'", "″": '"', "”": '"'}
    | dict.fromkeys("·⋅∙•˙", "·")
)
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_FRACTION = re.compile(r"(?:([0-9]+)[ -])?([0-9]+) ?/ ?([0-9]+)")
_DECIMAL = re.compile(r"([0-9][0-9., ']*?)??(?:([.,·])([0-9]*))?(?:[eE]([+-]?[0-9]{1,2}))?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., '])[0-9]{3}(?:\1[0-9]{3})*")
_ANGLE_PART = re.compile(r"""[ +]*([0-9]+(?:[.,·][0-9]+)?) ?([°'"])([.,·][0-9]+)?""")
_HOURS = re.compile("[0-9]+ ?h ?[0-9]")
_PARTS_OF_A_DEGREE = {"°": 1, "'": 60, '"': 3600}
_POWER_OF_TEN = re.compile(r" ?[×x*·.] ?10(?:(?:\^|\*\*)\{?([-+]?[0-9]{1,2})\}?|(⁻?[⁰¹²³⁴-⁹]{1,2}))(?![0-9])")
_INNER_UNIT = re.compile(r"(?<=[0-9])\^?[^\W\d_]{1,2}(?=[.,·][0-9])")
_ROUGHLY = re.compile(r"^(?:[~∼≈]|(?:rot|rund|ca|circa|etwa|about|environ)\b\.?) ?", re.IGNORECASE)
_RATIO = re.compile(r"^1 ?: ?(?=[0-9]+$)")
_UNIT = re.compile(r" ?(?:%|(?![eE][+-]?[0-9])[^\W\d_][^0-9]*)$")


@dataclass(frozen=True)
class Printed:
    """`unit` is the worth of the last place, and 0 for a fraction that is meant exactly.

    `padding` counts the trailing zeros of a whole number. An angle's `value` is in degrees.
    """

    text: str
    value: Fraction
    unit: Fraction
    padding: int = 0
    is_angle: bool = False
    is_fraction: bool = False


def _fraction(text: str, match: re.Match[str]) -> list[Printed]:
    whole, above, below = (int(part or 0) for part in match.groups())
    if not below:
        return []
    if whole:
        unit = Fraction(1, below)
    else:  # in 1/30 it is the 30 that was rounded
        unit = Fraction(1, below**2) if above == 1 and below >= 10 else Fraction(0)
    return [Printed(text, whole + Fraction(above, below), unit, is_fraction=True)]


def _angle(text: str, plain: str) -> list[Printed]:
    plain = plain.replace("''", '"')
    value, unit, position, finest = Fraction(0), Fraction(1), 0, 0
    while match := _ANGLE_PART.match(plain, position):
        parts = _PARTS_OF_A_DEGREE[match[2]]
        whole, *decimals = re.split("[.,·]", match[1] + (match[3] or ""))
        if parts <= finest or len(decimals) > 1:
            return []
        unit = Fraction(1, parts * 10 ** len("".join(decimals)))
        value += int(whole + "".join(decimals)) * unit
        position, finest = match.end(), parts
    return [Printed(text, value, unit, is_angle=True)] if position == len(plain) else []


def final_zeros(text: str) -> int:
    """How many its digits end in, whatever marks stand among them."""
    digits = "".join(filter(str.isdigit, text))
    return len(digits) - len(digits.rstrip("0"))


def _from_digits(text: str, whole: str, decimals: str, decade: int = 0) -> Printed:
    digits = re.sub("[^0-9]", "", whole) + decimals
    unit = Fraction(10) ** (decade - len(decimals))
    padding = 0 if decimals or not int(digits) else final_zeros(digits)
    return Printed(text, int(digits) * unit, unit, padding)


def _decimal(text: str, plain: str, decimal: str | None) -> list[Printed]:
    found = {}
    plain = re.sub(r"(?<=[.,·]) ", "", plain)
    if match := _DECIMAL.fullmatch(re.sub(r"(?<=[.,·][0-9]{3}) (?=[0-9]+$)", "", plain)):
        whole, mark, decimals = match[1] or "", match[2], match[3] or ""
        grouped = _GROUPED.fullmatch(whole)
        if (grouped and grouped[1] != mark) or whole.isdigit() or (decimals and not whole):
            found[mark] = _from_digits(text, whole, decimals, int(match[4] or 0))
    if (grouped := _GROUPED.fullmatch(plain)) and None not in found:
        found["," if grouped[1] == "." else "."] = _from_digits(text, plain, "")
    if decimal in found:
        return [found[decimal]]
    return [found[mark] for mark in sorted(found, key=lambda mark: mark != ".")]


def _exponent(power: re.Match[str]) -> str:
    return "e" + unicodedata.normalize("NFKC", power[1] or power[2]).replace("−", "-")


def _plain(text: str) -> str:
    """`11⅓`, `3×10⁴`, `1ᵐ,33` and `1:30` as they would be typed today, and without their unit."""
    plain = _VULGAR.sub(lambda match: " " + unicodedata.normalize("NFKC", match[0]), text)
    plain = _POWER_OF_TEN.sub(_exponent, " ".join(plain.translate(_SAME_MARK).split()))
    plain = _INNER_UNIT.sub("", _ROUGHLY.sub("", plain))
    return _UNIT.sub("", _RATIO.sub("1/", plain))


def readings(text: str, decimal: str | None = None) -> list[Printed]:
    """What `text` can mean: two numbers for `62,100` unless the `decimal` mark is known, otherwise one.

    A unit after the number is passed over. The reading with a decimal point comes first.
    """
    if len(text) > LONGEST_NUMBER:
        raise InputError(f"{quoted(text)} is longer than {LONGEST_NUMBER} characters")
    plain = _plain(text)
    negative = plain.startswith("-")
    plain = plain[plain.startswith(("-", "+")) :].strip()
    if match := _FRACTION.fullmatch(plain):
        found = _fraction(text, match)
    elif _HOURS.match(plain):  # divided as degrees are
        found = [replace(each, is_angle=False) for each in _angle(text, plain.replace("h", "°", 1))]
    elif "°" in plain or plain.endswith(("'", '"')):
        found = _angle(text, plain)
    else:
        found = _decimal(text, plain, decimal)
    if not found:
        raise InputError(f"{quoted(text)} is not a number such as 0.637, 0,0395, 11 1/3 or 39° 32′")
    return [replace(number, value=-number.value) for number in found] if negative else found


def read_printed(text: str, decimal: str | None = None) -> Printed:
    """The number that `text` shows. `decimal`, "." or ",", settles `62,100`; the default is the point."""
    return readings(text, decimal)[0]

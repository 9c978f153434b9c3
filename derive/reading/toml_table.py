"""The one reader of TOML, and tables that know their place, so that every complaint can name its key."""

import re
import tomllib
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from derive.errors import InputError, quoted, unknown
from derive.reading.decoding import read_text

LARGEST_FILE = 256_000
LONGEST_LINE = 8000
# tomllib takes a kilobyte for each dot in a key, and time and memory as the square of one key's length.
_MOST_DOTS_IN_A_KEY = 32
_MOST_DOTS_IN_ALL_KEYS = 250_000
_PART = r"""(?: [\w-]++ | "(?:[^"\\\n]++|\\.)*+"? | '[^'\n]*+'? )"""
_TOKEN = re.compile(  # strings and comments are matched whole, closed or not, so that their dots do not count
    rf""""{{3}} (?:[^"\\]++|\\[\s\S]|"(?!""))*+ "{{0,5}} | '{{3}} (?:[^']++|'(?!'{{2}}))*+ '{{0,5}} | \#.*
       | {_PART} (?P<dotted> (?:[ \t]*+ \. [ \t]*+ {_PART})++ (?P<key> [ \t]*+ [=\]])? )?""",
    re.VERBOSE,
)
_PARTS = re.compile(_PART, re.VERBOSE)
_LINE_NUMBER = re.compile(r"(?<=\(at line )\d+")


class TooComplexError(InputError):
    """Valid or not, it would take too much time or memory to read."""


class Table:
    """Keys are matched in any letter case. Floats stay exact, as `Decimal`."""

    def __init__(self, content: object, file: str, path: str = "") -> None:
        self._file, self._path = file, path
        if not isinstance(content, dict):
            raise self.error(None, "must be a table of keys and values")
        self.entries: Mapping[str, object] = content
        self._by_lower_case = {key.lower(): value for key, value in content.items()}

    def __contains__(self, key: str) -> bool:
        return key in self._by_lower_case

    def get(self, key: str, default: object = None) -> object:
        return self._by_lower_case.get(key, default)

    def child(self, key: str, content: object) -> "Table":
        return Table(content, self._file, self._place(key))

    def error(self, key: str | None, reason: object) -> InputError:
        place = self._path if key is None else self._place(key)
        return InputError(": ".join(str(part) for part in (self._file, place, reason) if part))

    def allow_only(self, keys: Sequence[str]) -> None:
        seen = set()
        for key in self.entries:
            if key.lower() not in keys:
                raise self.error(None, unknown("key", key, keys))
            if key.lower() in seen:
                raise self.error(key, "is given twice")
            seen.add(key.lower())

    def text(self, key: str, default: str, longest: int) -> str:
        """One line of plain text."""
        value = self.get(key, default)
        if not isinstance(value, str):
            raise self.error(key, "must be text between quotes")
        if len(value) > longest:
            raise self.error(key, f"is longer than {longest} characters")
        return " ".join("".join(each if each.isprintable() else " " for each in value).split())

    def _place(self, key: str) -> str:
        shown = key if key.isprintable() and len(key) < 60 else quoted(key)
        return f"{self._path}.{shown}" if self._path else shown


def read_table(path: Path) -> tuple[Table, str | None]:
    """With the encoding, if that had to be guessed."""
    text, guess = read_text(path, limit=LARGEST_FILE)
    for number, line in enumerate(text.split("\n"), start=1):
        if len(line) > LONGEST_LINE:
            raise InputError(f"{path}: line {number} is longer than {LONGEST_LINE} characters")
    try:
        return Table(parse_toml(text, Decimal), str(path)), guess
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def parse_toml(text: str, parse_float: Callable[[str], object], first_line: int = 1) -> dict[str, Any]:
    """Messages count the lines from `first_line`, and leave it to the caller to name the file."""
    text = text.replace("\N{NO-BREAK SPACE}", " ")  # as pasted from a page
    _check_keys(text, first_line)
    try:
        return tomllib.loads(text, parse_float=parse_float)
    except RecursionError:
        raise InputError("brackets are nested too deeply") from None
    except (ValueError, ArithmeticError) as error:
        cause = _LINE_NUMBER.sub(lambda number: str(int(number[0]) + first_line - 1), str(error))
        raise InputError(f"not valid TOML: {cause}{_hint(text, str(error))}") from None


def _check_keys(text: str, first_line: int) -> None:
    total = 0
    for token in _TOKEN.finditer(text):
        if dotted := token["dotted"]:
            dots = len(_PARTS.findall(dotted))
            total += dots if token["key"] else 0  # and not a float
            if dots > _MOST_DOTS_IN_A_KEY or total > _MOST_DOTS_IN_ALL_KEYS:
                line = first_line + text.count("\n", 0, token.start())
                raise TooComplexError(f"line {line}: dotted keys are too many or nested too deeply")


def _hint(text: str, complaint: str) -> str:
    place = _LINE_NUMBER.search(complaint)
    line = text.split("\n")[int(place[0]) - 1] if place else ""
    if re.search(r"=\s*-?\d+,\d", line):
        return "; write decimals with a point"
    if re.search(r"[“”„‘’]", line):
        return "; use straight quotes"
    if re.search(r"=\s*([A-Za-z(]|[\d.]+\s*[-+*/])", line):
        return '; text, fractions and formulas go between quotes, as in "1/5"'
    return ""

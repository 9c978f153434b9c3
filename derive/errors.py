"""The error that bad input raises."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

_LONGEST_QUOTE = 60
_MOST_LISTED = 16
_NO_CHARACTER = re.compile("[\ud800-\udfff]")


class InputError(ValueError):
    """Something the user gave cannot be used. The message is one line naming the cause and the place."""


class InputWarning(UserWarning):
    """Something the user gave was read, but perhaps not as it was meant."""


def quoted(text: object) -> str:
    """Users' text, cut short and escaped so that a message stays one line."""
    shown = str(text)
    return repr(shown if len(shown) <= _LONGEST_QUOTE else shown[:_LONGEST_QUOTE] + "…")


def legible(text: object) -> str:
    """Python keeps the bytes of a file's name that are not UTF-8 as surrogates, which cannot be written."""
    return _NO_CHARACTER.sub(lambda match: f"\\x{ord(match[0]) & 0xFF:02x}", str(text))


def unknown(kind: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a name that does not exist, with the nearest one that does."""
    choices = list(known)
    by_lower_case = {choice.lower(): choice for choice in choices}
    nearest = get_close_matches(name[:_LONGEST_QUOTE].lower(), by_lower_case, n=1, cutoff=0.6)
    if nearest:
        hint = f"did you mean {by_lower_case[nearest[0]]!r}?"
    else:
        shown = [*choices[:_MOST_LISTED], "…"] if len(choices) > _MOST_LISTED else choices
        hint = f"choose from {', '.join(shown)}" if choices else "there are none to choose from"
    return InputError(f"unknown {kind} {quoted(name)}; {hint}")

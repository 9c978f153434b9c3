"""Audit many texts on every core. A broken one is reported, and the rest go on."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from derive.audit.finding import ALL_KINDS, ClaimKind
from derive.audit.text.audit import audit_text
from derive.audit.text.formats.choice import SUFFIXES
from derive.audit.text.result import TextAudit
from derive.errors import InputError, legible
from derive.reading.decoding import read_bytes
from derive.workers import Outcome, in_order

__all__ = ["SUFFIXES", "Input", "audit_texts", "digest_texts"]

Input = Path | tuple[str, bytes]
_WORKERS_LIFETIME = 20  # processor seconds; a new one takes one or two to get going


def _name(given: Input) -> str:
    return legible(given if isinstance(given, Path) else given[0])


def _audit(given: Input, **settings: Any) -> TextAudit:
    try:
        data = read_bytes(given) if isinstance(given, Path) else given[1]
        return audit_text(data, _name(given), **settings)
    except InputError as error:
        return TextAudit(_name(given), error=legible(error))


def _digested(digest: Callable[[TextAudit], Outcome], settings: dict[str, Any], given: Input) -> Outcome:
    return digest(_audit(given, **settings))


def digest_texts(
    digest: Callable[[TextAudit], Outcome],
    inputs: Sequence[Input],
    *,
    decimal: str | None = None,
    tolerance: float | None = None,
    jobs: int | None = None,
    keep_text: bool = False,
    kinds: frozenset[ClaimKind] = ALL_KINDS,
) -> Iterator[Outcome]:
    """What `digest` makes of each audit. It runs in the worker, so a whole text need never leave that."""
    settings = {"decimal": decimal, "tolerance": tolerance, "keep_text": keep_text, "kinds": kinds}
    each = [partial(_digested, digest, settings, given) for given in inputs]
    return in_order(each, jobs, list(map(_name, inputs)), _WORKERS_LIFETIME)


def _whole(audit: TextAudit) -> TextAudit:
    return audit


def audit_texts(inputs: Sequence[Input], **settings: Any) -> Iterator[TextAudit]:
    """One audit for each path, or name and content, in their order. The settings are `digest_texts`'s."""
    return digest_texts(_whole, inputs, **settings)

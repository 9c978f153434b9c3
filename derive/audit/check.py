"""`derive.check`: the audit as one call, for notebooks and scripts."""

import os
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path

from derive.audit.finding import Finding, SourceAudit
from derive.audit.inputs import Inputs, gather
from derive.audit.options import read_decimal, read_kinds, read_tolerance
from derive.audit.text.batch import SUFFIXES, audit_texts
from derive.audit.verdicts import DEFAULT_TOLERANCE
from derive.errors import InputError
from derive.manifest import generated_in
from derive.reading.decoding import guess_notice


def audit_ledgers(inputs: Inputs, tolerance: float, decimal: str | None) -> Iterator[SourceAudit]:
    """First those that could not be read."""
    yield from inputs.broken
    for ledger in inputs.ledgers:
        from derive.audit.ledger.auditor import audit_ledger  # loads SymPy, which texts do without

        yield from audit_ledger(ledger, tolerance, decimal).by_source()


def require_any_read(errors: list[str], sources: int) -> None:
    if errors and len(errors) == sources:
        others = f" (nor could the other {len(errors) - 1} be read)" if len(errors) > 1 else ""
        raise InputError(errors[0] + others)


def check(
    path: str | os.PathLike[str],
    /,
    *,
    tolerance: float | str | None = None,
    decimal: str | None = None,
    only: str | Iterable[str] | None = None,
    skip: str | Iterable[str] | None = None,
) -> list[Finding]:
    """The findings of `flywheel audit` on a text, a ledger or a folder of either, in the same order.

    `tolerance` is a share such as 0.02 or "2%", and `decimal` is "point" or "comma". `only` and `skip` name
    kinds of finding. If nothing can be read, `InputError` is raised; whatever else is left unread draws a
    warning. No other process is started.
    """
    share = read_tolerance(str(DEFAULT_TOLERANCE if tolerance is None else tolerance))
    mark = None if decimal is None else read_decimal(decimal)
    kinds = read_kinds(only, skip)
    inputs = gather([Path(path)], SUFFIXES, generated_in)
    if not inputs:
        raise InputError(f"no ledger or text was found in {path}")
    texts = list(
        audit_texts(inputs.texts, decimal=mark, tolerance=None if tolerance is None else share, jobs=1)
    )
    audits = [*audit_ledgers(inputs, share, mark), *(text.as_source() for text in texts)]
    errors = [audit.error for audit in audits if audit.error]
    require_any_read(errors, len(audits))
    guesses = (
        guess_notice(each.source, each.guessed_encoding)
        for sources in (inputs.ledgers, texts)
        for each in sources
        if each.guessed_encoding
    )
    for warning in (*(f"not read: {error}" for error in errors), *guesses, *inputs.omissions(texts)):
        warnings.warn(warning, stacklevel=2)
    return [finding for audit in audits for finding in audit.of_kinds(kinds).findings]

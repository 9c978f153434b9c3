"""An audit as the terminal shows it: a count by verdict, then the errors, the slips and the doubts."""

import re
import textwrap
from collections.abc import Callable, Iterator, Sequence

from codegen.audit.overview import (
    count_rows,
    coverage,
    coverage_sentence,
    details,
    is_doubt,
    is_error,
    is_slip,
    kind_rows,
    needs_attention,
    position,
    reach_sentence,
    shortfall,
    standing,
)
from derive.audit.finding import Finding, SourceAudit, Verdict

MOST_SOURCES_COUNTED = 12

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


def plain(text: str) -> str:
    """Users' text without the characters that would steer a terminal."""
    return _CONTROL.sub(" ", text)


def _wrapped(text: str, width: int, indent: int = 0, hanging: int = 0) -> list[str]:
    first, later = " " * indent, " " * (indent + hanging)
    return textwrap.wrap(
        plain(text), width, initial_indent=first, subsequent_indent=later, break_on_hyphens=False
    )


def _counts(audits: Sequence[SourceAudit], width: int) -> Iterator[str]:
    rows, kinds = count_rows(audits, MOST_SOURCES_COUNTED), kind_rows(audits)
    table = [["source", "total", *Verdict], *rows]
    table += [[""] * len(table[0]), ["kind", *table[0][1:]], *kinds] if kinds else []
    names, *widths = (max(map(len, column)) for column in zip(*table, strict=True))
    room = max(len("source"), min(names, width - sum(widths) - 2 * len(widths)))
    for name, *counts in table:
        if len(name) > room:  # on a line of its own, as a path must stay whole
            yield plain(name)
            name = ""
        yield "  ".join([plain(name).ljust(room), *map(str.rjust, counts, widths)]).rstrip()


def _entry(finding: Finding, width: int) -> Iterator[str]:
    about = f", {finding.about}" if finding.about else ""
    yield from _wrapped(f"{position(finding)}{about}: {finding.printed}  [{standing(finding)}]", width, 2, 4)
    for detail in details(finding):
        yield from _wrapped(detail, width, 6)


def _listed(
    title: str, belongs: Callable[[Finding], bool], audits: Sequence[SourceAudit], width: int
) -> Iterator[str]:
    for audit in audits:
        if shown := list(filter(belongs, audit.findings)):
            yield from ("", plain(f"{title} in {audit.source}"))
        for finding in shown:
            yield from _entry(finding, width)


def terminal_lines(audits: Sequence[SourceAudit], width: int, show_all: bool = False) -> Iterator[str]:
    yield from _counts(audits, width)
    if reach := reach_sentence(audits):
        yield from ("", *_wrapped(reach, width))
    if covered := coverage(audits):
        yield ""
        yield from _wrapped(coverage_sentence(covered), width)
    if warning := shortfall(audits):
        yield from ("", plain(warning))
    yield from _listed("Errors", is_error, audits, width)
    yield from _listed("Slips that go no further", is_slip, audits, width)
    yield from _listed("Doubts", is_doubt, audits, width)
    if show_all:
        yield from _listed("Other findings", lambda finding: not needs_attention(finding), audits, width)
    elif hidden := sum(not needs_attention(finding) for audit in audits for finding in audit.findings):
        yield ""
        yield f"{hidden} more are not listed; --all shows them, and --out DIR writes the whole apparatus."

"""The rules that headings state, such as `V = 0,7854 d² h` over a column beside those of `d` and `h`."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from derive.audit.text.document import Span
from derive.audit.text.finders.tables.rules import Rule, letter
from derive.audit.text.finders.tables.series import Series
from derive.audit.text.reading.arithmetic import Node, substituted
from derive.audit.text.reading.grammar import parse
from derive.audit.text.reading.lexer import raw_tokens
from derive.audit.text.reading.notation import Notation
from derive.audit.text.reading.token import ARITHMETIC, Kind, Token, Tokens

_OPERATION = re.compile(r"[=+×·/√²³]|\\frac|\^\{?\d|(?<![^\W\d]{2})[\x16 ][-–−.:] ")
_LONGEST = 200


def _stretches(text: str, span: Span) -> list[Tokens]:
    """The runs of mathematics in a heading. Two or three letters may be a product."""
    runs: list[Tokens] = [[]]
    for token in raw_tokens(text, *span) if span[1] - span[0] < _LONGEST else ():
        if token.kind is Kind.POINT:
            runs[-1].append(replace(token, kind=Kind.TIMES))
        elif token.kind in ARITHMETIC:
            runs[-1].append(token)
        else:
            runs.append([])
    for run in runs:
        while run and run[-1].kind is Kind.TIMES:
            run.pop()
        if len(run) == 3 and (run[0].kind, run[2].kind) == (Kind.OPEN, Kind.CLOSE):
            run[:] = run[1:2]
    return [run for run in runs if run]


def _with(columns: Mapping[str, int], leaf: Node) -> Node:
    if leaf.operation == "symbol" and leaf.token:
        return letter(columns[leaf.token.text])
    return leaf._replace(token=None)  # a slip in the heading would show in every row


def _letters(run: Tokens) -> list[Token]:
    return [token for token in run if token.kind is Kind.SYMBOL]


def stated_rules(text: str, table: Sequence[Series], notation: Notation) -> Iterator[Rule]:
    """A letter is that of the nearest column that has it alone in its heading, if possible on the left."""
    if not any(_OPERATION.search(text, *span) for each in table if each.at >= 0 for span in each.heading):
        return
    runs = {
        at: [run for span in each.heading for run in _stretches(text, span)] for at, each in enumerate(table)
    }
    named = [
        (at, run[0].text)
        for at, found in runs.items()
        for run in found
        if len(run) == len(_letters(run)) == 1
    ]
    for result, found in runs.items():
        others = sorted(
            named, key=lambda each: (table[each[0]].at >= 0, each[0] < result, -abs(each[0] - result))
        )
        columns = {name: at for at, name in others if at != result}
        for run in found:
            letters = list(dict.fromkeys(token.text for token in _letters(run)))
            if len(run) > 1 and letters and columns.keys() >= {*letters} and (tree := parse(run, notation)):
                yield Rule(result, substituted(tree, partial(_with, columns)), 0)

"""Columns that follow from others: whether a rule holds well enough, and the check of each row by it."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from derive.audit.finding import ClaimKind
from derive.audit.text.finders.tables.cells import BLANK, NIL
from derive.audit.text.finders.tables.check import Check, added
from derive.audit.text.finders.tables.evidence import evidence_for, is_near
from derive.audit.text.finders.tables.headings import stated_rules
from derive.audit.text.finders.tables.laws import laws
from derive.audit.text.finders.tables.products import plain_products, products
from derive.audit.text.finders.tables.rules import Rule, letters_in
from derive.audit.text.finders.tables.series import Series, Trials, borrowed, probes_of
from derive.audit.text.finders.tables.sheet import Sheet
from derive.audit.text.finders.tables.sums import sums
from derive.audit.text.finders.tables.totals import MEAN, TOTAL, nominal_signs
from derive.audit.text.judging.weights import Sign
from derive.audit.text.reading.arithmetic import Node, evaluated, operations, spelled, substituted
from derive.audit.text.reading.notation import Notation
from derive.audit.verdicts import DEFAULT_TOLERANCE

MOST_SERIES, _MOST_IF_UNLIKE = 80, 30
_FEW, _MANY = 4, 8
_CAREFUL, _NEARLY_ALL, _MOST = 0.85, 0.74, 0.6  # of the rows
_UNITS = (100, 1000, 0.01, 0.001)  # by which a row may be priced or measured otherwise
_TO_BELIEVE, _TO_RELY_ON = 1, 3.5  # digits that agree beyond chance
_FOR_A_TABLE = 1.2  # of all its rules together, beyond a digit for every tenfold of its columns
_CLEARLY_OFF = 3  # times the rounding
_SLIGHTLY_OFF = 9  # last places
_MOST_SUMS = 60
_LETTER = re.compile(r"x_(\d+)")
_NOT_WORKED_OUT = re.compile(r"beobacht|gemessen|observ|measured|mesuré|\b(?:n[or°]|nummer|numéro)\W*$", re.I)
_PLAINER = (
    (r"x_\d+(?=\^)", r"(\g<0>)"),
    (r"radians\((x_\d+)\)", r"\1 in degrees"),
    (r"\^2\b(?!\.)", "²"),
    (r"\^3\b(?!\.)", "³"),
    ("sqrt", "√"),
    ("log", "ln"),
    (r"\*", "×"),
    ("-", "−"),
)


class Tried(NamedTuple):
    """A rule with the check of each row, the `evidence` for it in digits, and how many rows fit."""

    rule: Rule
    checks: dict[int, Check]
    evidence: float
    fitting: int
    rivals: Sequence["Tried"] = ()


def _built(tree: Node, names: Sequence[str], *operands: Node) -> Node:
    return substituted(tree, lambda leaf: operands[names.index(leaf.token.text)] if leaf.token else None)


def _is_sum(rule: Rule) -> bool:
    return not rule.constants and operations(rule.tree) <= {"+", "-", "symbol"}


def _rounding(tree: Node, values: dict[str, float], value: float, errors: Iterable[float]) -> float:
    moved = zip(values, errors, strict=True)
    return sum(abs(evaluated(tree, values | {name: values[name] + by}) - value) for name, by in moved if by)


def _checks(rule: Rule, table: Sequence[Series], sheet: Sheet, lines: list[int]) -> dict[int, Check]:
    """In a longer sum a dash or an empty cell is nothing."""
    names, result, is_sum = letters_in(rule.tree), table[rule.result], _is_sum(rule)
    operands = [table[at] for at in names.values()]
    is_run = is_sum and rule.forms and len(operands) > 2
    build = added if is_run else partial(_built, rule.tree, list(names))
    checks = {}
    for row, figure in enumerate(result.figures):
        entries, terms = sheet.lines[lines[row]], [term for each in operands if (term := each.figures[row])]
        if not figure or entries[result.at] is not figure:
            continue
        errors, place = [each.errors[row] for each in operands], min(figure.place, 10 * result.place)
        if is_run and len(terms) > 1:
            is_whole = all(
                each.figures[row] or (each.at >= 0 and entries[each.at] in (NIL, BLANK)) for each in operands
            )
            value = sum(term.value for term in terms) if is_whole else math.nan
        else:
            values = {name: each.values[row] for name, each in zip(names, operands, strict=True)}
            value = evaluated(rule.tree, values) if len(terms) == len(operands) else math.nan
        if math.isfinite(value):
            rounding = (
                sum(errors) + place / 2
                if is_sum
                else _rounding(rule.tree, values, value, errors) + place * 0.999
            )
            checks[row] = Check(ClaimKind.COLUMN, figure, terms, build, value, rounding, is_exact=is_sum)
    return {row: check for row, check in checks.items() if math.isfinite(check.rounding)}


def _is_slight(check: Check) -> bool:
    return not check.is_exact and abs(check.gap) < DEFAULT_TOLERANCE * abs(check.value)


def _tried(rule: Rule, table: Sequence[Series], sheet: Sheet, lines: list[int]) -> Tried | None:
    """Observations and serial numbers may keep close to a function of another column, but owe it nothing."""
    is_function = rule.forms and len(letters_in(rule.tree)) == 1
    if is_function and any(_NOT_WORKED_OUT.search(sheet.text, *span) for span in table[rule.result].heading):
        return None
    checks = _checks(rule, table, sheet, lines)
    holding, near = (sum(map(test, checks.values())) for test in (lambda each: each.fits, is_near))
    if near < max(2, (_NEARLY_ALL if rule.forms else _MOST) * len(checks)):
        return None
    if rule.constants and holding < _MOST * len(checks):
        return None
    evidence = evidence_for(rule, checks.values())
    return Tried(rule, checks, evidence, holding) if evidence >= _TO_BELIEVE else None


def _best_rules(trials: Trials, table: list[Series], sheet: Sheet, notation: Notation) -> Iterator[Tried]:
    """One for each column. Of those that say the same, such as a = b/c and b = a c, only one."""
    own, probes = len(table) - len(trials.series), probes_of(table)
    results, groups = set(range(own)), set()

    def best(rules: Iterable[Rule]) -> Iterator[Tried]:
        found = [
            _tried(rule, table, sheet, trials.lines)
            for rule in dict.fromkeys(rules)
            if rule.result not in results
        ]
        believed = sorted(filter(None, found), key=lambda each: -each.evidence)
        for tried in believed:
            group = frozenset((tried.rule.result, *letters_in(tried.rule.tree).values()))
            if tried.rule.result not in results and group not in groups:
                results.add(tried.rule.result)
                groups.add(group)
                yield tried._replace(
                    rivals=[each for each in believed if each.rule.result == tried.rule.result]
                )

    yield from best(stated_rules(sheet.text, table, notation))
    results.update([own] if table[own].is_counted else [])
    is_alike = len(trials.series) < _FEW or trials.are_alike()
    if is_alike or len(trials.lines) >= _FEW:
        rules = list(islice(sums(table, probes[-1], own), _MOST_SUMS)) if len(table) > 2 else []
        rules += plain_products(table, own) if is_alike and len(trials.lines) < _FEW else ()
        yield from best([*rules, *(products(table, probes, own) if is_alike else ())])
    if is_alike and len(trials.lines) > _FEW and len(probes) > 1:
        left = [at for at, each in enumerate(table) if at not in results and not each.is_counted]
        yield from best(laws(table, probes, left))


def _signs(tried: Tried, row: int, sheet: Sheet, line: int, table: Sequence[Series]) -> Iterator[Sign]:
    rule, check = tried.rule, tried.checks[row]
    first, last = next(iter(tried.checks)), next(reversed(tried.checks))
    loose = sum(term.place / 2 for term in check.terms) + check.figure.place / 2
    if not check.is_exact:
        values = dict(zip(letters_in(rule.tree), (term.value for term in check.terms), strict=True))
        are_exact = (table[at].is_counted for at in letters_in(rule.tree).values())
        errors = (term.place / 2 * (not exact) for term, exact in zip(check.terms, are_exact, strict=True))
        loose = _CLEARLY_OFF * (_rounding(rule.tree, values, check.value, errors) + check.figure.place)
    if not abs(check.gap) > max(loose, _SLIGHTLY_OFF * check.figure.place * _is_slight(check)):
        yield Sign.COARSE
    if any(row in each.checks and each.checks[row].fits for each in tried.rivals):
        yield Sign.OTHER_TERMS
    if rule.forms:
        yield Sign.INFERRED_RULE if tried.evidence >= _TO_RELY_ON else Sign.WEAK_RULE
    is_borrowed = any(table[at].at < 0 for at in letters_in(rule.tree).values())
    is_short = bool(rule.forms) and not check.is_exact and len(tried.checks) < _MANY
    is_sloppy = len(tried.checks) - tried.fitting > max(2, len(tried.checks) / _MANY)
    if rule.constants or is_borrowed or is_short or is_sloppy or _is_slight(check):
        yield Sign.LOOSE_RULE
    if not check.is_exact and any(
        math.isclose(check.figure.value, check.value * by, rel_tol=0.01) for by in _UNITS
    ):
        yield Sign.UNLIKE_UNITS
    beside = table[rule.result].values[max(row - 1, 0) : row + 2]
    is_limit = beside.count(check.figure.value) > 1  # such as a least thickness
    if ((rule.constants or is_limit) and row in (first, last)) or (sheet.is_turned and line == 0):
        yield Sign.END_OF_RULE
    if sheet.is_set_apart(line):
        yield Sign.SET_APART
    is_ruled, label = row == last and (line, table[rule.result].at) in sheet.ruled, sheet.label(line)
    if not check.is_exact and (rule.is_mean or is_ruled or MEAN.search(label) or TOTAL.search(label)):
        yield Sign.MEAN
    if check.is_exact:
        yield from nominal_signs(check)
    if any(not is_near(tried.checks[other]) for other in (row - 1, row + 1) if other in tried.checks):
        yield Sign.OTHERS_FAIL


def _add_signs(tried: Tried, sheet: Sheet, lines: list[int], table: Sequence[Series]) -> None:
    """A slight miss is put down to a slide rule, unless the other rows show that none was used."""
    missing = [row for row, check in tried.checks.items() if not check.fits]
    is_careful = tried.fitting >= max(_CAREFUL * len(tried.checks), _FEW + 1)
    for row, signs in [(row, list(_signs(tried, row, sheet, lines[row], table))) for row in missing]:
        check = tried.checks[row]
        check.signs = signs
        if _is_slight(check):
            check.is_exact = is_careful and not check.is_hopeless
            check.signs = signs if check.is_exact else ()


def _in_words(rule: Rule, table: Sequence[Series]) -> str:
    if not rule.forms:
        return "by the formula in its heading"
    first, *others = (table[at].name for at in letters_in(rule.tree).values())
    if len(others) > 1 and (rule.is_mean or _is_sum(rule)):
        return f"as the {'mean' if rule.is_mean else 'sum'} from {first} to {others[-1]}"
    formula = spelled(rule.tree)
    for pattern, plain in _PLAINER:
        formula = re.sub(pattern, plain, formula)
    return "as " + _LETTER.sub(lambda found: table[int(found[1])].name, formula)


def column_checks(
    sheet: Sheet, trials: Trials, earlier: Sequence[Trials], notation: Notation
) -> list[Check] | None:
    """None if the table is too large to search."""
    count = len(trials.series)
    if count > MOST_SERIES or (count > _MOST_IF_UNLIKE and not trials.are_alike()):
        return None if len(trials.lines) >= _FEW else []
    table = [*borrowed(trials, earlier), *trials.series]
    checks = []
    rules = list(_best_rules(trials, table, sheet, notation)) if len(table) > 1 else []
    is_worked_out = sum(each.evidence for each in rules) >= _FOR_A_TABLE + math.log10(len(trials.series))
    for tried in rules if is_worked_out else ():
        _add_signs(tried, sheet, trials.lines, table)
        holding, along = sum(map(is_near, tried.checks.values())), "columns" if sheet.is_turned else "rows"
        manner = f"{_in_words(tried.rule, table)}, which holds in {holding} of {len(tried.checks)} {along}"
        for check in tried.checks.values():
            check.manner = manner
            checks.append(check)
    return checks

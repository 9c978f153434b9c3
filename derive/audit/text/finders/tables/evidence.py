"""In how many digits the rows bear a rule out, beyond what chance and so many tries would give."""

import math
import statistics
from collections.abc import Iterable, Sequence

from derive.audit.printed import final_zeros
from derive.audit.text.finders.tables.cells import Figure
from derive.audit.text.finders.tables.check import Check
from derive.audit.text.finders.tables.rules import Rule, letters_in
from derive.audit.text.reading.arithmetic import evaluated

_FOR_A_STATED_RULE = 2
_MOST_OPERANDS = 3  # of which each must tell; a longer sum may have small terms

# How often a row of a true rule is worked from the printed figures, from unrounded ones, on a slide rule,
# or wrongly.
_AS_PRINTED, _UNROUNDED, _BY_SLIDE_RULE, _FAULTY = 0.65, 0.25, 0.06, 0.04
_SLIDE_RULE = 0.005
# Measurements keep so near to some rule or other, if it has one fitted constant, or two.
_BY_NATURE = (1, 0.08, 0.03)


def is_near(check: Check) -> bool:
    reach = max(_SLIDE_RULE * abs(check.value), 1.5 * check.rounding)
    return check.fits or (not check.is_exact and abs(check.gap) < reach)


def _scatter(values: Sequence[float]) -> float:
    middle = statistics.median(values)
    misses = [abs(value - middle) for value in values]
    return 1.5 * (statistics.median_high(misses) or statistics.fmean(misses) / 2)


def _spread(rule: Rule, checks: Sequence[Check]) -> float:
    """How far the figures would stray without the rule, or without some of its operands."""
    spreads = [_scatter([check.value for check in checks])]
    names = list(letters_in(rule.tree))
    if (
        not rule.forms
        or not 1 < len(names) <= _MOST_OPERANDS
        or any(len(each.terms) < len(names) for each in checks)
    ):
        return spreads[0]
    rows = [
        (dict(zip(names, (term.value for term in each.terms), strict=True)), each.value) for each in checks
    ]
    for name in names:
        values = sorted(row[name] for row, _ in rows)
        if (
            values[0] < values[-1] or rule.constants
        ):  # one that never changes is a constant that costs nothing
            middle = {name: values[(len(values) - 1) // 2]}
            effects = [evaluated(rule.tree, row | middle) - value for row, value in rows]
            spreads.append(_scatter([each if math.isfinite(each) else 0 for each in effects]))
        if values[0] > 0 and not checks[0].is_exact and values[0] < values[-1]:
            spreads.append(_scatter([value / row[name] for row, value in rows]) * values[len(values) // 2])
    return min(spreads)


def _grain(figure: Figure) -> float:
    """The worth of its last digit that is not a nought."""
    return figure.place * 10 ** final_zeros(figure.text)


def _odds(check: Check, spread: float) -> float:
    """How much likelier the figure is by the rule than anywhere within the `spread`."""
    gap, grain = abs(check.gap), _grain(check.figure)
    ways = (
        (_AS_PRINTED, 0.501 * check.figure.place),
        (_UNROUNDED, check.rounding * 1.001),
        (_BY_SLIDE_RULE * (not check.is_exact), _SLIDE_RULE * abs(check.value)),
    )
    return _FAULTY + sum(
        share * max(spread / max(reach, grain / 2), 1) for share, reach in ways if gap <= reach
    )


def _agreement(rule: Rule, checks: Iterable[Check]) -> float:
    """One row shows the size of the result, and pays for the constants. Rows that repeat add nothing."""
    rows = list({(each.figure.value, *(term.value for term in each.terms)): each for each in checks}.values())
    holding = list({each.figure.value: each for each in rows if is_near(each)}.values())
    if len(holding) < max(2, 2 * len(rule.constants)):
        return -math.inf
    faults = math.log10(_FAULTY) * sum(not is_near(each) for each in rows)
    if rule.is_mean:  # any figure like its terms is near their mean
        scatters = (_scatter([term.value for term in each.terms]) for each in holding)
        return faults + sum(map(math.log10, map(_odds, holding, scatters)))
    spread, share = _spread(rule, holding), _BY_NATURE[len(rule.constants)]
    if len(rule.constants) > 1:  # any smooth table is nearly straight
        spread *= 2 * share
    first, *others = sorted(holding, key=lambda each: _grain(each.figure) / (abs(each.value) or 1e-99))
    digits = sum(math.log10(_odds(each, min(spread, share * abs(each.value)))) for each in others)
    size = math.log10(_odds(first, abs(first.value))) - sum(rule.constants) - len(rule.constants) / 2
    fitted = len(rule.constants) * (0.5 if len(holding) > 2 else 1.5)
    return faults + digits + max(size, -len(rule.constants)) - fitted


def _tries(rule: Rule) -> float:
    """In digits. Rules among neighbours are few, and are the likeliest."""
    operands = letters_in(rule.tree).values()
    reach = max(abs(rule.result - at) for at in operands)
    return math.log10(rule.forms * reach * math.comb(reach, min(len(operands), reach) - 1))


def evidence_for(rule: Rule, checks: Iterable[Check]) -> float:
    return _agreement(rule, checks) + (-_tries(rule) if rule.forms else _FOR_A_STATED_RULE)

"""The products, ratios and powers that a few rows suggest. The last series is taken for the result."""

import heapq
import math
import operator
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import combinations, groupby

from derive.audit.text.finders.tables.rules import Rule, letter, with_factor
from derive.audit.text.finders.tables.series import COARSEST, Probe, Table
from derive.audit.text.reading.arithmetic import Node, apply, number

_SLIDE_RULE = 0.001  # as a share of a figure
_POWERS = (1, 2, 0.5, 3)
_NEAR = 5  # how far apart the series of a longer rule may stand
_MOST_DECADES = 3
_MOST_FOR_A_SERIES = 2
_SURE, _ALL = 3, 0.85  # digits, and a share of the rows


def plain_products(table: Table, own: int) -> Iterator[Rule]:
    """Two or three trials show little change, so here the digits themselves must agree, in every row."""
    whole = [
        (at, [math.log10(value) for value in each.values], min(each.place / min(each.values), COARSEST))
        for at, each in enumerate(table)
        if all(value > 0 for value in each.values)
    ]
    ranked = sorted(
        (logs[0] % 1 + turn, at, logs, error) for at, logs, error in whole for turn in (-1, 0, 1, 2)
    )
    keys = [key for key, *_ in ranked]
    for (first, a, error_a), (second, b, error_b) in combinations(whole, 2):
        key, least = (a[0] + b[0]) % 1, max(error_a, error_b, _SLIDE_RULE)
        for _, third, c, error in ranked[bisect_left(keys, key - least) : bisect_left(keys, key + least)]:
            power, reach = round(a[0] + b[0] - c[0]), max(least, error) / 2
            if third in (first, second) or max(second, third) < own or abs(power) > _MOST_DECADES:
                continue
            if all(abs(x + y - z - power) < reach for x, y, z in zip(a, b, c, strict=True)):
                tree = apply(
                    "*" if third > second else "/",
                    *map(letter, (first, second) if third > second else (third, first)),
                )
                yield from filter(None, [with_factor(max(second, third), tree, 3, table)])


@dataclass(slots=True, eq=False)
class _Factor:
    """A series, or the sum or difference of two neighbours, with the logarithms of its values."""

    tree: Node
    first: int
    last: int
    logs: list[float]
    errors: list[float]
    spread: float


Powers = tuple[tuple[_Factor, float], ...]
_Keyed = tuple[float, float, float, float, Powers]


def _factor(tree: Node, first: int, last: int, values: Sequence[float], place: float) -> Iterator[_Factor]:
    """None if it hardly varies, since it could not show itself."""
    known = sorted(value for value in values if value > 0)
    if len(known) > 1 and 2 * len(known) > len(values):
        low, high = known[len(known) // 5], known[-1 - len(known) // 5]
        if high - low > 2 * place or place >= 1 <= high - low:
            logs = [math.log(value) if value > 0 else math.nan for value in values]
            errors = [place / value / 2 if value > 0 else 0 for value in values]
            yield _Factor(tree, first, last, logs, errors, math.log(high / low))


def _combined(table: Table, at: int) -> Iterator[_Factor]:
    """Only figures with the same places are of one kind, and so are added or subtracted."""
    one, other = table[at - 1], table[at]
    pairs = list(zip(one.values, other.values, strict=True))
    if at and one.place == other.place and 2 * sum(a / 20 < b < a * 20 for a, b in pairs) > len(pairs):
        a, b = letter(at - 1), letter(at)
        yield from _factor(apply("+", a, b), at - 1, at, [x + y for x, y in pairs], one.place)
        yield from _factor(apply("-", a, b), at - 1, at, [x - y for x, y in pairs], one.place)
        yield from _factor(apply("-", b, a), at - 1, at, [y - x for x, y in pairs], one.place)


def _key(factor: _Factor, probe: Probe) -> tuple[float, ...]:
    """Its steps from the first row to the others, in which a constant factor drops out; and their error."""
    steps = [factor.logs[row] - factor.logs[probe[0]] for row in probe[1:]]
    error = min(factor.errors[probe[0]] + max(factor.errors[row] for row in probe[1:]), 2 * COARSEST)
    return (*(*steps, steps[-1], steps[-1])[:3], 0.8 * error)


def _matches(known: list[_Keyed], key: Sequence[float], error: float, is_strict: bool) -> list[Powers]:
    a, b, c = key
    reach = 1.5 * error + 4 * _SLIDE_RULE
    near = known[bisect_left(known, (a - reach,)) : bisect_right(known, (a + reach,))]
    error += _SLIDE_RULE
    if is_strict:
        return [each[4] for each in near if abs(each[1] - b) < error + each[3] > abs(each[2] - c)]
    return [
        each[4] for each in near if abs(each[1] - b) < error + each[3] or abs(each[2] - c) < error + each[3]
    ]


def _inverted(powers: Powers) -> Powers:
    return tuple((factor, -power) for factor, power in powers)


def _products(factors: Sequence[_Factor], probe: Probe, own: int) -> Iterator[tuple[_Factor, Powers]]:
    """Each series is sought among the products of those before it, which are kept sorted."""
    known: list[_Keyed] = []
    keyed = [(each, key) for each in factors if not math.isnan((key := _key(each, probe))[0])]
    for index, (factor, (a, b, c, error)) in enumerate(keyed):
        is_plain = factor.first == factor.last
        for sign in (1, -1) if is_plain and factor.last >= own else ():
            for powers in _matches(known, (sign * a, sign * b, sign * c), error, False):
                yield factor, powers if sign > 0 else _inverted(powers)
        later = [
            each for each in keyed[index + 1 : index + 1 + _NEAR] if each[0].first == each[0].last >= own
        ]
        for result, (x, y, z, e) in later if is_plain and len(probe) > 2 else ():
            for power, sign in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
                key = sign * (x - power * a), sign * (y - power * b), sign * (z - power * c)
                for powers in _matches(known, key, error + e, True):
                    if all(abs(n) == 1 and each.first == each.last for each, n in powers) and powers[1:]:
                        yield result, (*(powers if sign > 0 else _inverted(powers)), (factor, power))
        for n in _POWERS if is_plain else (1,):
            known.append((n * a, n * b, n * c, n * error, ((factor, n),)))
        for other, (x, y, z, e) in keyed[:index] if len(probe) > 2 else ():
            is_both = is_plain and other.first == other.last
            if is_both or ((is_plain or other.first == other.last) and factor.last - other.last < _NEAR):
                known.append((x + a, y + b, z + c, error + e, ((other, 1), (factor, 1))))
                known.append((x - a, y - b, z - c, error + e, ((other, 1), (factor, -1))))
        known.sort(key=operator.itemgetter(0))


def _length(powers: Powers) -> int:
    return sum(1 + factor.last - factor.first for factor, _ in powers)


def _promise(result: _Factor, powers: Powers) -> tuple[float, float]:
    """Roughly, the digits in which the rows agree; and the share of them that do."""
    rests, errors = result.logs, result.errors
    for factor, power in powers:
        rests = [rest - power * log for rest, log in zip(rests, factor.logs, strict=True)]
        errors = list(map(operator.add, errors, factor.errors))
    rows = sorted(row for row in zip(rests, errors, result.errors, strict=True) if row[0] == row[0])
    middle, error, _ = rows[len(rows) // 2]
    misses = [
        abs(rest - middle) + own for rest, by, own in rows if abs(rest - middle) < by + error + _SLIDE_RULE
    ]
    if 3 * len(misses) < 2 * len(rows):
        return 0, 0
    spread = min(result.spread, *(factor.spread for factor, _ in powers))
    agreeing = sum(max(math.log10(spread / miss / 2), 0) for miss in sorted(misses)[1:])
    decade = middle / math.log(10)
    is_whole = abs(decade - round(decade)) < error
    return agreeing + 2 * is_whole - 1.5 * _length(powers), len(misses) / len(rows)


def _product(powers: Powers) -> Node:
    def raised(factor: _Factor, power: float) -> Node:
        if power == 0.5:
            return apply("sqrt", factor.tree)
        return factor.tree if power == 1 else apply("^", factor.tree, number(Fraction(power)))

    above = [raised(factor, power) for factor, power in powers if power > 0] or [number(1)]
    below = [raised(factor, -power) for factor, power in powers if power < 0]
    top, *bottom = (reduce(lambda a, b: apply("*", a, b), each) for each in (above, below) if each)
    return apply("/", top, *bottom) if bottom else top


def products(table: Table, probes: Sequence[Probe], own: int) -> Iterator[Rule]:
    """Up to three series multiplied or divided, or a power of one, with any constant factor."""
    factors: list[_Factor] = []
    for at, series in enumerate(table):
        factors += _factor(letter(at), at, at, series.values, series.place)
        factors += _combined(table, at)
    matches: dict[_Factor, dict[Powers, None]] = defaultdict(dict)
    for probe in probes:
        for result, powers in _products(factors, probe, own):
            matches[result][powers] = None
    for result, found in matches.items():
        promises: dict[Powers, float] = {}
        for _, alike in groupby(sorted(found, key=_length), _length):
            scores = {powers: _promise(result, powers) for powers in alike}
            promises |= {powers: promise for powers, (promise, _) in scores.items() if promise > 0}
            if any(promise > _SURE and share > _ALL for promise, share in scores.values()):
                break  # a longer rule could say no more
        for powers in heapq.nlargest(_MOST_FOR_A_SERIES, promises, key=promises.__getitem__):
            is_usual = all(each.first == each.last and abs(n) == 1 for each, n in powers)
            forms = 2 ** len(powers) * (1 if is_usual else 4)
            yield from filter(None, [with_factor(result.last, _product(powers), forms, table)])

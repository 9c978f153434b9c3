"""The calculations that texts leave unwritten, and the search for one that gives a figure."""

import math
import operator
import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from itertools import accumulate, combinations, islice, permutations, starmap
from typing import NamedTuple

from derive.audit.text.finders.unwritten.figures import Figure
from derive.audit.text.reading.arithmetic import Node, apply, number, substituted
from derive.audit.text.reading.formulas import with_meanings
from derive.audit.text.reading.grammar import parse
from derive.audit.text.reading.lexer import raw_tokens
from derive.audit.text.reading.notation import Notation
from derive.audit.text.reading.numerals import printed_number

_HINTED = 8  # how much likelier a calculation is where a word hints at it
_IN_OTHER_UNITS = 6  # and how much rarer with a power of ten
_LARGEST_POWER = 4
# Without one of these, a power of ten may as well be a misplaced decimal mark.
_SCALING = re.compile(r"pro[cz]|%|cent|milli|\b(?:1000?|[qc]?[mcdk]m|g|grm?|gramme?|t|tonnen?|l|lit[er]+)\b")
_DEPTHS = {1: 8, 2: 10, 3: 6}  # among how many figures at most so many operands are sought
_COUNTS = {arity: [math.comb(each, arity) for each in range(depth + 1)] for arity, depth in _DEPTHS.items()}


class Way(NamedTuple):
    """`compute` is quick, and `formula` is the same for the record. A run of figures has no formula.

    One try of it counts as so many of a product, by its `rarity`, unless a stem of its `hint` is near.
    """

    name: str
    formula: str
    compute: Callable[..., float]
    rarity: float
    hint: str
    order: Callable[[Sequence[float], int], Iterator[tuple[float, ...]]] = permutations
    scales: bool = False


_TIMES = "multipl|product|produkt|mal |fach|times|fois| à "
_OVER = "divid|teilt|theilt|quotient|verhältni|ratio | per | pro |für 1"
_SUM = "zusammen|summ|gesam|im ganzen|total|addi|dazu|hinzu|together"
_LESS = "differen|unterschied|mehr|weniger|bleib|blieb|verlust|abz|abgez| rest|ersparn|gewinn| um |remain"
_MEAN = "mittel |mittelw|mittelz|mittler|durchschnitt|mean|average|moyen"
_PER_CENT = "proc|proz|%|per cent|v. h.|pour cent"
_AROUND, _INSIDE = "umfang|umkreis|peripherie|circumf", "fläche|querschnitt|quadrat|area"
WAYS = (
    Way("a product", "a × b", operator.mul, 1, _TIMES, combinations, True),
    Way("a quotient", "a / b", operator.truediv, 1.5, _OVER, scales=True),
    Way("a sum", "a + b", operator.add, 1.5, _SUM, combinations),
    Way("a difference", "a - b", operator.sub, 1, _LESS),
    Way("a mean", "(a + b) / 2", lambda a, b: (a + b) / 2 * (a / 4 < b < 4 * a), 4, _MEAN, combinations),
    Way("a share in per cent", "100 × a / b", lambda a, b: 100 * a / b, 10, _PER_CENT),
    Way("the rest of a hundred", "100 - a", lambda a: 100 - a, 3, _PER_CENT),
    Way("a half", "a / 2", lambda a: a / 2, 4, "hälfte|halb|half"),
    Way("a double", "2 × a", lambda a: 2 * a, 4, "doppel|beide|twice|double"),
    Way("a square", "a²", lambda a: a * a, 8, "quadrat |square of"),
    Way("a circumference", "π × a", lambda a: math.pi * a, 5, _AROUND, scales=True),
    Way("a circle's area", "π × a² / 4", lambda a: math.pi * a * a / 4, 5, _INSIDE, scales=True),
    Way("a rule of three", "a × b / c", lambda a, b, c: a * b / c, 15, _OVER),
)
_RUNS = (Way("a sum", "", lambda total, _: total, 3, _SUM), Way("a mean", "", operator.truediv, 8, _MEAN))
_ARITIES = [len({*way.formula} & {*"abc"}) for way in WAYS]
_HINTS = {way.hint: way.hint.split("|") for way in WAYS}


class Fit(NamedTuple):
    """The `way` of the `operands`, times ten to a `power`. So many tries fit any figure by this `chance`."""

    chance: float
    way: Way
    operands: Sequence[Figure]
    power: int

    def calculation(self, notation: Notation) -> Node:
        operands = [number(printed_number(each.token, notation).value, each.token) for each in self.operands]
        if formula := parse(raw_tokens(self.way.formula, 0, len(self.way.formula))[1:-1], notation):
            tree = with_meanings(_unprinted(formula), dict(zip("abc", operands, strict=False)))
        else:
            tree = reduce(partial(apply, "+"), operands)
            tree = tree if self.way is _RUNS[0] else apply("/", tree, number(len(operands)))
        return (
            apply("*" if self.power > 0 else "/", tree, number(10 ** abs(self.power))) if self.power else tree
        )


def _unprinted(formula: Node) -> Node:
    """Its constants stand nowhere in the text."""
    return substituted(
        formula, lambda leaf: None if leaf.operation == "symbol" else leaf._replace(token=None)
    )


def _fit(way: Way, operands: Sequence[Figure], power: int, tries: float, result: Figure) -> Fit:
    """Like figures lie close together, so only the digits in which the result differs from them tell."""
    familiar = (0, 1, 100, *(each.value * 10.0**power for each in operands))
    telling = max(min(abs(result.value - each) for each in familiar), result.place)
    if all(each.value < 10 * each.place for each in operands):  # single digits give much the same results
        tries *= _IN_OTHER_UNITS
    return Fit(tries * (_IN_OTHER_UNITS if power else 1) * result.place / telling, way, operands, power)


def fits(result: Figure, before: Sequence[Figure], words: str, limit: float) -> Iterator[Fit]:
    """Those that give it, rounded or cut off, among as many figures as a chance within `limit` allows.

    The figures `before` it differ from each other, and the nearest is the last. `words` are those about it.
    """
    values, most_tries = [each.value for each in before], limit * result.value / result.place
    low, high = result.value - 0.5001 * result.place, result.value + 0.9999 * result.place
    floor, span, log = math.log10(low), math.log10(high / low), math.log10
    boosts = {hint: _HINTED if any(map(words.__contains__, stems)) else 1 for hint, stems in _HINTS.items()}
    may_scale = _SCALING.search(words)
    for way, arity in zip(WAYS, _ARITIES, strict=True):
        rarity, counts = way.rarity / boosts[way.hint], _COUNTS[arity]
        if (depth := min(bisect_right(counts, most_tries / rarity) - 1, len(values))) < arity:
            continue
        tried = enumerate(starmap(way.compute, way.order(values[-depth:], arity)))
        if way.scales and may_scale and most_tries > rarity * _IN_OTHER_UNITS:
            hits = [(at, round(floor - log(value))) for at, value in tried if (log(value) - floor) % 1 < span]
        else:
            hits = [(at, 0) for at, value in tried if low < value < high]
        for at, power in hits:
            places = [
                values.index(each) for each in next(islice(way.order(values[-depth:], arity), at, None))
            ]
            if abs(power) <= _LARGEST_POWER:
                tries = rarity * counts[len(values) - min(places)]
                yield _fit(way, [before[place] for place in places], power, tries, result)
    for count, total in list(enumerate(accumulate(reversed(values)), 1))[2:]:
        for way in _RUNS:
            if low < way.compute(total, count) < high:
                yield _fit(way, before[-count:], 0, (count - 2) * way.rarity / boosts[way.hint], result)

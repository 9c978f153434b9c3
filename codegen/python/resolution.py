"""How closely a module must look at a machine's laws, from bounds over the parameters' whole domain."""

from collections.abc import Sequence
from functools import lru_cache, partial, reduce
from itertools import pairwise

import sympy as sp
from mpmath import mpf

from codegen.python.printing import call
from derive.engine.model import Law, Mechanics, Motion
from derive.numerics.features import LEVELLING, WAVES, gauges, operations
from derive.numerics.intervals import domain_of, extent, least
from derive.numerics.slopes import slope_of
from derive.parameters import Parameter
from derive.symbols import theta, x

# The cells into which the first grid cuts a stroke, and the fewest for any arc.
_LAW_CELLS = 72
_FEWEST_CELLS = 12
_CELLS_A_HARMONIC = 8
_HIGHEST_HARMONIC = 2000
_RESOLVED_RATE = 20  # at most about one for each of those cells
_SURVEY_CELLS, _SURVEYED_RATE = 32, 9  # the same for a survey of laws that are broader still
_MOST_BOXES, _MOST_HALVINGS = 200, 12
_PLAIN_EXPONENT = 3
_ANY_ANGLE = (-sp.pi, 25 * sp.pi)  # from the earliest dead centre to the end of the longest cycle


def rate_of(law: Law, parameters: Sequence[Parameter]) -> sp.Expr:
    """One over the length in which the law can change its character; 0 if it has no narrow feature."""
    return greatest([call("np.abs", rate) for rate in _rates_above(_RESOLVED_RATE, law, tuple(parameters))])


@lru_cache(maxsize=256)
def _rates_above(limit: int, law: Law, parameters: tuple[Parameter, ...]) -> list[sp.Expr]:
    harmonic = _harmonic(law, parameters)
    return [
        rate
        for node in operations(law.expression, law.variable)
        if _plain_volume(node, law, parameters) is None
        for rate in (slope_of(gauge, law.variable) for gauge in gauges(node))
        if not _stays_within(limit + harmonic * (node.func in WAVES), rate, law, parameters)
    ]


def _stays_within(limit: int, rate: sp.Expr, law: Law, parameters: Sequence[Parameter]) -> bool:
    """Intervals overstate a long formula, so a linkage's turn and domain are halved until they do not."""
    if _size(rate, law, parameters) <= limit:
        return True
    ranges = {symbol: ends for symbol, ends in domain_of(parameters).items() if rate.has(symbol)}
    if (
        law.variable != theta
        or law.end - law.start != 2 * sp.pi
        or sp.Tuple(*ranges.values()).has(sp.oo, -sp.oo)
    ):
        return False
    boxes = [({theta: (law.start, law.end), **ranges}, 0)]
    for _ in range(_MOST_BOXES):
        box, depth = boxes.pop()
        if not max(map(abs, extent(rate, box))) <= limit:
            if depth == _MOST_HALVINGS:
                return False
            symbol = theta if depth < 3 else list(box)[(depth - 3) % len(box)]
            low, high = box[symbol]
            middle = (low + high) / 2
            boxes += [({**box, symbol: half}, depth + 1) for half in ((low, middle), (middle, high))]
        if not boxes:
            return True
    return False


def plain_volumes(law: Law, parameters: Sequence[Parameter]) -> list[sp.Expr]:
    """The linear quantities whose powers and logarithms `rate_of` passes over."""
    volumes = (_plain_volume(node, law, parameters) for node in operations(law.expression, law.variable))
    return [volume for volume in volumes if volume is not None]


def travel_law(motion: Motion) -> list[Law]:
    """A linkage may have narrow features too, unless it is a centred slider-crank."""
    position = motion.link.position
    return (
        []
        if position is None
        else [Law(motion.link.explicit(position), theta, sp.S.Zero, 2 * sp.pi, sp.S.Zero)]
    )


def travel_cells(motion: Motion, parameters: Sequence[Parameter]) -> int:
    """For a turn."""
    return 2 * (_LAW_CELLS + _CELLS_A_HARMONIC * _harmonic(travel_law(motion)[0], parameters))


def greatest(rates: Sequence[sp.Expr]) -> sp.Expr:
    """Passes over NaN, which an overflow far from any feature gives."""
    distinct = [rate for rate in dict.fromkeys(rates) if rate != 0]
    return reduce(partial(call, "np.fmax"), distinct) if distinct else sp.S.Zero


def may_level_off_unchecked(law: Law, parameters: Sequence[Parameter]) -> bool:
    """A closed form loses its digits as a step grows steep, and no trial covers a range without an end."""
    endless = [each.symbol for each in parameters if not _is_bounded(each)]
    return any(
        node.func in LEVELLING and node.has(*endless) for node in operations(law.expression, law.variable)
    )


def _is_bounded(parameter: Parameter) -> bool:
    return parameter.minimum is not None and parameter.maximum is not None


def _size(expression: sp.Expr, law: Law, parameters: Sequence[Parameter]) -> mpf:
    whole = (sp.S.Zero, sp.S.One) if law.variable == x else _ANY_ANGLE
    stretch = whole if law.end.free_symbols | law.start.free_symbols else (law.start, law.end)
    return max(map(abs, extent(expression, {**domain_of(parameters), law.variable: stretch})))


def _plain_volume(node: sp.Expr, law: Law, parameters: Sequence[Parameter]) -> sp.Expr | None:
    """A low power or the logarithm of a volume that keeps its sign is steep only at an end, in plain view."""
    if not (node.func is sp.log or (node.is_Pow and _size(node.exp, law, parameters) <= _PLAIN_EXPONENT)):
        return None
    variable, (operand, *exponent) = law.variable, node.args
    if any(each.has(variable) for each in exponent):
        return None
    for volume in (operand, 1 / operand):
        if not slope_of(volume, variable).has(variable):
            ends = sp.factor(volume.subs(variable, law.start) * volume.subs(variable, law.end))
            if not ends.has(sp.zoo, sp.nan) and least(ends, parameters) >= 0:
                return volume
    return None


def _harmonic(law: Law, parameters: Sequence[Parameter]) -> int:
    """The quickest wave that the first grid is to follow. An endless parameter counts at its default."""
    usual = {each.symbol: each.example for each in parameters if not _is_bounded(each)}
    waves = [node.args[0] for node in operations(law.expression, law.variable) if node.func in WAVES]
    sizes = [_size(slope_of(wave, law.variable).xreplace(usual), law, parameters) for wave in waves]
    return max((int(min(size, _HIGHEST_HARMONIC)) for size in sizes if size < mpf("inf")), default=0)


def scan_cells(mechanics: Mechanics) -> int:
    """For an arc. A linkage alone shapes a torque broadly; a law may have finer detail."""
    laws = _varying_laws(mechanics)
    if not laws and all(len(motion.pieces) == 2 for motion in mechanics.motions):
        return _FEWEST_CELLS
    harmonic = max((_harmonic(law, mechanics.machine.parameters) for law in laws), default=0)
    cells_a_stroke = _LAW_CELLS + _CELLS_A_HARMONIC * harmonic
    return max(_FEWEST_CELLS, round(cells_a_stroke * _longest_arc(mechanics)))


def survey_cells(mechanics: Mechanics) -> int:
    """For a period. They must follow every feature for which the module computes no rate."""
    laws, parameters = _varying_laws(mechanics), tuple(mechanics.machine.parameters)
    is_broad = all(
        _rates_above(_SURVEYED_RATE, law, parameters) == _rates_above(_RESOLVED_RATE, law, parameters)
        for law in laws
    )
    harmonic = max((_harmonic(law, parameters) for law in laws), default=0)
    cells_a_stroke = (_SURVEY_CELLS if is_broad else _LAW_CELLS) + _CELLS_A_HARMONIC * max(harmonic - 1, 0)
    return max(_SURVEY_CELLS, round(cells_a_stroke * float(mechanics.period / sp.pi)))


def _varying_laws(mechanics: Mechanics) -> list[Law]:
    laws = [law for _, law in mechanics.laws if law.expression.has(law.variable)]
    return laws + [law for motion in mechanics.motions for law in travel_law(motion)]


def _longest_arc(mechanics: Mechanics) -> float:
    """In strokes, from the dead centres that no parameter moves."""
    period = float(mechanics.period / sp.pi)
    if any(motion.link.position is not None for motion in mechanics.motions):
        return min(2, period)  # one of their strokes may take nearly the whole turn
    leads = [float(motion.phase / sp.pi) for motion in mechanics.motions if motion.phase.is_number]
    centres = sorted([0, period, *((stroke - lead) % period for lead in leads for stroke in (0, 1))])
    return min(1, max(end - start for start, end in pairwise(centres)))

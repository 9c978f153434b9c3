"""Where a row and a column both fail, the cell that they share."""

from collections import defaultdict
from itertools import combinations

from derive.audit.text.finders.tables.cells import Figure
from derive.audit.text.finders.tables.check import Check
from derive.audit.text.judging.weights import Sign
from derive.audit.text.reading.arithmetic import estimate, number, solved

_MOST_SHARING = 6


def _needed(check: Check, figure: Figure) -> float:
    """What the figure would have to be for the check to hold."""
    if figure is check.figure:
        return check.value
    leaves = [number(term.value) for term in check.terms]
    tree, unknown = check.build(*leaves), leaves[check.terms.index(figure)]
    solution = unknown if tree is unknown else solved(tree, unknown, number(check.figure.value))
    return check.figure.value if tree is unknown else estimate(solution) if solution else figure.value


def _is_mended(check: Check, figure: Figure, value: float) -> bool:
    terms = [number(value if term is figure else term.value) for term in check.terms]
    result = value if figure is check.figure else check.figure.value
    return abs(estimate(check.build(*terms)) - result) <= check.rounding + check.figure.place / 100


def _cross(first: Check, second: Check, figure: Figure) -> bool:
    """Name the figure in `first`, if one change mends both."""
    shared = {first.figure, *first.terms} & {second.figure, *second.terms}
    if figure.parts or first.figure.parts or (first.is_hopeless and second.is_hopeless):
        return False
    for check in (first, second):
        value = round(_needed(check, figure) / figure.place, 0) * figure.place
        if 0 < value < 1e15 and _is_mended(first, figure, value) and _is_mended(second, figure, value):
            if len(shared) == 1 and not first.culprit:
                is_loose = all(each.is_hopeless or Sign.LOOSE_RULE in each.signs for each in (first, second))
                first.culprit = figure, value
                first.signs = (Sign.INFERRED_RULE, Sign.LOOSE_RULE) if is_loose else ()
                remark = f"together with {second.figure.text}, which fails through the same cell"
                remark = "in two ways, which agree" if second.figure is first.figure else remark
                first.manner = f"{first.manner}, and {remark}" if first.manner else remark
            return True
    return False


def crossed(checks: list[Check]) -> list[Check]:
    """One check for each fault, in the order of the text. Of two on one figure, a total comes first."""
    sharing = defaultdict(list)
    for check in checks:
        for figure in () if check.fits else dict.fromkeys((check.figure, *check.terms)):
            sharing[figure].append(check)
    explained: set[Check] = set()
    for figure, failing in sharing.items():
        failing.sort(key=lambda check: (check.figure is not figure, check.is_hopeless))
        for first, second in combinations(failing[:_MOST_SHARING], 2):
            is_open = explained.isdisjoint((first, second)) and not second.culprit
            if (
                is_open
                and (not first.culprit or first.culprit[0] is figure)
                and _cross(first, second, figure)
            ):
                explained.add(second)
    return sorted((check for check in checks if check not in explained), key=lambda check: check.figure.start)

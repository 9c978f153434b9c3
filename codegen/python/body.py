"""The statements of a generated function: named quantities, with what they share computed once."""

from collections.abc import Callable, Iterable, Sequence
from itertools import count

import sympy as sp
from sympy.core.function import AppliedUndef

from codegen.python.layout import INDENT, WIDTH, Bracketed
from codegen.python.names import Names
from codegen.python.printing import COMPARISONS, Printer, call

Assignment = tuple[sp.Symbol, sp.Expr]

_RESULT_WIDTH = WIDTH - 4 * len(INDENT)


class Body:
    """Collects assignments, then writes those that the returned values need.

    `small` are the arguments that often hold few values, such as a grid of angles that all designs share.
    """

    def __init__(self, names: Names, small: Iterable[sp.Symbol] = ()) -> None:
        self._names = names
        self._assignments: list[Assignment] = []
        self._print = Printer(small)
        self._temporaries = (names[f"u{number}"] for number in count(1))
        self._shared: dict[sp.Expr, sp.Expr] = {}
        self._written: dict[sp.Expr, sp.Expr] = {}
        self._lines: list[str] = []

    def let(self, name: str, value: sp.Expr) -> sp.Expr:
        """Give `value` a name, unless it is no longer than one."""
        if value.is_Atom:
            return value
        self._assignments.append((self._names[name], value))
        return self._names[name]

    def returning(
        self, values: Sequence[sp.Expr], arrange: Callable[[list[str]], Bracketed] | None = None
    ) -> list[str]:
        """The lines that return the one value, or the statement that `arrange` makes of their sources."""
        assignments = _needed(self._assignments, values)
        expressions = _with_shared_roots([*(value for _, value in assignments), *values])
        shared, reduced = sp.cse(expressions, symbols=(sp.Symbol(f"#{number}") for number in count()))
        self._shared = dict(shared)
        for (name, _), value in zip(assignments, reduced, strict=False):
            if value in self._shared and value not in self._written:
                self._written[value] = self._assign(name, self._resolved(self._shared[value]))
            else:
                self._assign(name, self._resolved(value))
        results = [
            self._shortened(self._resolved(each), _RESULT_WIDTH) for each in reduced[len(assignments) :]
        ]
        if arrange:
            return [*self._lines, *arrange([self._print(result) for result in results]).lines(INDENT)]
        return [*self._lines, *self._statement("return ", results[0])]

    def _statement(self, opening: str, value: sp.Expr) -> list[str]:
        """Only a call with many arguments can still be too long for one line."""
        if isinstance(value, AppliedUndef) and value.name not in COMPARISONS:
            arguments = [self._print(each) for each in value.args]
            return Bracketed(f"{opening}{value.name}(", arguments).lines(INDENT)
        return [f"{INDENT}{opening}{self._print(value)}"]

    def _resolved(self, value: sp.Expr) -> sp.Expr:
        """Write the shared subexpressions of `value` just before their first use."""
        for symbol in sorted(value.free_symbols & self._shared.keys(), key=lambda each: int(each.name[1:])):
            if symbol not in self._written:
                inner = self._resolved(self._shared[symbol])
                trivial = inner.is_number and sp.count_ops(inner) <= 2
                self._written[symbol] = inner if trivial else self._assign(None, inner)
        return value.xreplace(self._written)

    def _assign(self, name: sp.Symbol | None, value: sp.Expr) -> sp.Symbol:
        value = self._shortened(value, WIDTH - len(f"{INDENT}{name or 'u000_'} = "))
        name = name or next(self._temporaries)
        self._print.note(name, value)
        self._lines += self._statement(f"{name} = ", value)
        return name

    def _shortened(self, value: sp.Expr, width: int) -> sp.Expr:
        """Move the longest operands to lines of their own until the rest fits."""
        while len(self._print(value)) > width:
            operands = sorted(value.args, key=sp.default_sort_key)
            longest = max(operands, key=lambda operand: len(self._print(operand)), default=value)
            length = len(self._print(longest))
            divisible = (value.is_Add or value.is_Mul) and len(operands) > 2
            if length > width and (shorter := self._shortened(longest, width)) != longest:
                value = value.xreplace({longest: shorter})
            elif divisible and (length < width / 4 or longest.is_Atom):
                half = max(2, len(operands) // 2)
                value = value.func(self._assign(None, value.func(*operands[:half])), *operands[half:])
            elif longest.is_Atom:
                break
            else:
                value = value.xreplace({longest: self._assign(None, longest)})
        return value


def _needed(assignments: Sequence[Assignment], values: Sequence[sp.Expr]) -> list[Assignment]:
    wanted = set().union(*(value.free_symbols for value in values))
    kept = []
    for name, value in reversed(assignments):
        if name in wanted:
            kept.append((name, value))
            wanted |= value.free_symbols
    return kept[::-1]


def _with_shared_roots(expressions: Sequence[sp.Expr]) -> list[sp.Expr]:
    """Write u^(k/2) as a whole power of √u, which is quicker and lets one root serve for all k."""

    def is_root(node: sp.Expr) -> bool:
        return bool(node.is_Pow and node.exp.is_Rational and node.exp.q == 2)

    return [
        expression.replace(is_root, lambda node: call("np.sqrt", node.base) ** node.exp.p)
        for expression in expressions
    ]

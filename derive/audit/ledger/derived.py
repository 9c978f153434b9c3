"""What a ledger can ask of the machines and parts: their numbers, and the steps of their derivations."""

from collections.abc import Mapping
from difflib import get_close_matches
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

import sympy as sp

from derive.audit.ledger.arithmetic import enclosed, is_number, proved
from derive.audit.wording import significant
from derive.catalogue import find
from derive.engine.derivation import derivation_of
from derive.errors import InputError, unknown
from derive.machines import MACHINES
from derive.machines.model import Machine
from derive.measures import LOCAL, size_of
from derive.parameters import bind
from derive.parts import PARTS
from derive.parts.model import Part
from derive.reading.expression import FUNCTIONS, Arguments, Call
from derive.reading.guarded import substitute
from derive.reading.toml_table import read_table
from derive.solving.model import Solution
from derive.solving.solve import solve_machine
from derive.solving.turning import turning_force
from derive.steps import find_step

DIGITS = 40
_FEWEST_DIGITS = 10
SOLVED = ("coefficient", "phi_min", "phi_max", "work")
TURNING = ("least_force", "mean_force", "greatest_force")


def _rational(value: sp.Expr, digits: int) -> sp.Expr:
    """The 1/6 that an inexact value stands for, or else a decimal of so many digits."""
    if value.is_Rational:
        return value
    decimal = Fraction(significant(proved(value, _FEWEST_DIGITS), digits))
    simple = decimal.limit_denominator(10**9)
    nearest = simple if abs(simple - decimal) * 10 ** (digits - 3) <= abs(decimal) else decimal
    return sp.Rational(nearest.numerator, nearest.denominator)


def _by_name(owner: Machine | Part, *given: Arguments) -> dict[str, sp.Expr]:
    names = [parameter.name for parameter in owner.parameters]
    values: dict[str, sp.Expr] = {}
    for arguments in given:
        for key, value in arguments.items():
            if isinstance(key, int) and key >= len(names):
                raise InputError(f"too many values; {owner.name} takes {', '.join(names) or 'none'}")
            name = names[key] if isinstance(key, int) else key
            if name in values or isinstance(value, str):
                raise InputError(f"{name} of {owner.name} must be given once, as a number or a formula")
            values[name] = value
    return values


def _expression(owner: Machine | Part, member: str) -> sp.Expr:
    if isinstance(owner, Part):
        results = {result.name: result.expression for result in owner.results}
        steps, solved = owner.steps, list(results)
    else:
        results, steps, solved = {}, derivation_of(owner).steps, [*SOLVED, *TURNING]
    if member in results:
        return results[member]
    keys = [step.key for step in steps]
    if member not in keys:
        raise unknown(f"result or step of {owner.name}", member, dict.fromkeys([*solved, *keys]))
    return find_step(steps, member).value


def _check_domain(owner: Machine | Part, values: Mapping[sp.Symbol, sp.Expr]) -> None:
    """Only what is given as a number can be checked."""
    numbers = {symbol: _rational(value, DIGITS) for symbol, value in values.items() if is_number(value)}
    given = [parameter for parameter in owner.parameters if parameter.symbol in numbers]
    bind(owner.name, given, {each.name: numbers[each.symbol] for each in given})
    for requirement in owner.requirements if isinstance(owner, Part) else ():
        known = requirement.positive.free_symbols <= numbers.keys()
        if known and substitute(requirement.positive, numbers) <= 0:
            raise InputError(f"{owner.name}: {requirement.complaint}")


def _filled(
    owner: Machine | Part, member: str, given: Mapping[str, sp.Expr], scope: Mapping[str, sp.Expr]
) -> tuple[sp.Expr, dict[sp.Symbol, sp.Expr]]:
    """A step, and the values of our symbols: what is `given`, else a default, else the name in `scope`."""
    expression = _expression(owner, member)
    free = sorted(expression.free_symbols, key=str)
    symbols = {symbol.name: symbol for symbol in free} | {each.name: each.symbol for each in owner.parameters}
    values = {each.symbol: each.default for each in owner.parameters if each.default is not None}
    for name, value in given.items():
        if name not in symbols:
            raise unknown(f"parameter or symbol of {owner.name}.{member}", name, symbols)
        values[symbols[name]] = value
    _check_domain(owner, values)
    for symbol in free:
        if symbol not in values:
            if symbol.name not in scope:
                wanted = {each.symbol: each.name for each in owner.parameters}.get(symbol, symbol.name)
                raise InputError(f"{owner.name}.{member} needs a value for {wanted}")
            values[symbol] = scope[symbol.name]
    return expression, values


def _unit(arguments: Arguments) -> sp.Expr:
    """The size of a country's unit in SI."""
    if list(arguments) != [0, 1]:
        raise InputError('write unit("foot", "viennese")')
    name, country = map(str, arguments.values())
    if name not in LOCAL:
        raise unknown("unit", name, LOCAL)
    if country not in LOCAL[name].sizes:
        raise unknown(f"country for the {name}", country, LOCAL[name].sizes)
    return sp.Rational(size_of(name, country))


def _stated_name(path: Path) -> str:
    try:
        return str(read_table(path)[0].get("name", "")) if path.is_file() else ""
    except InputError:  # someone else's file; a machine's own faults show when it is named by its stem
        return ""


class Derived:
    """Answers the calls in one ledger, whose machine files lie in `folder`. Each design is solved once."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._files: dict[Path, Machine | Part] = {}
        self._solutions: dict[Any, Solution] = {}

    @cached_property
    def _beside(self) -> dict[str, str]:
        """The TOML files beside the ledger, each under its stem and under the name that it states."""
        paths = sorted(self._folder.glob("*.toml"))
        stated = {name: path.name for path in paths if (name := _stated_name(path))}
        return stated | {path.stem: path.name for path in paths}

    def _file(self, name: str) -> Machine | Part:
        path = self._folder / name
        if path not in self._files:
            self._files[path] = find(str(path))
        return self._files[path]

    def _owner(self, call: Call) -> tuple[Machine | Part, Arguments]:
        arguments = call.arguments or {}
        if call.name == "machine":
            name = arguments.get(0)
            if not isinstance(name, str) or not name.lower().endswith(".toml"):
                raise InputError('write machine("FILE.toml", …).coefficient')
            rest = {key - 1 if isinstance(key, int) else key: each for key, each in arguments.items() if key}
            return self._file(name), rest
        if call.name in MACHINES or call.name in PARTS:
            return find(call.name), arguments
        if call.name in self._beside:
            return self._file(self._beside[call.name]), arguments
        kind, usual = ("machine or part", MACHINES) if call.member else ("function", FUNCTIONS)
        near = get_close_matches(call.name[:100].lower(), [*usual, *MACHINES, *PARTS, *self._beside], n=1)
        raise unknown(kind, call.name, near or usual)

    def _solved(
        self, machine: Machine, member: str, given: Mapping[str, sp.Expr], digits: int, unproved: list[str]
    ) -> sp.Expr:
        exact = {name: _rational(value, digits) for name, value in given.items()}
        key = (id(machine), frozenset(exact.items()), digits)
        if key not in self._solutions:
            self._solutions[key] = solve_machine(machine, exact, digits)
        solution = self._solutions[key]
        if not solution.proof.proved:
            unproved.append(f"The value rests on {machine.name}. {solution.proof.statement}")
        if member in TURNING:
            return sp.Float(tuple(turning_force(solution))[TURNING.index(member)], digits)
        return sp.Float(getattr(solution, member), digits)

    def value(
        self, call: Call, scope: Mapping[str, sp.Expr], digits: int | None, unproved: list[str]
    ) -> sp.Expr:
        """In a formula, `woolf(4, 0.04).work` is still a number, while `woolf.work` is the step.

        If the number is not proved, the reason is added to `unproved`.
        """
        if call.name == "unit" and call.member is None:
            return _unit(call.arguments or {})
        owner, arguments = self._owner(call)
        if call.member is None:
            example = owner.results[0].name if isinstance(owner, Part) else SOLVED[0]
            raise InputError(f"name a result, as in {call.name}(…).{example}")
        given = _by_name(owner, arguments, call.member_arguments or {})
        is_design = call.arguments is not None and call.member_arguments is None
        wants_number = digits or (is_design and all(value.is_number for value in given.values()))
        if isinstance(owner, Machine) and call.member in (*SOLVED, *TURNING) and wants_number:
            return self._solved(owner, call.member, given, digits or DIGITS, unproved)
        expression, values = _filled(owner, call.member, given, scope)
        return enclosed(expression, values, digits) if digits else substitute(expression, values)

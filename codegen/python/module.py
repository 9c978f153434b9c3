"""What every generated module has around its mathematics: the docstring, `Result` and `solve`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from codegen.python.layout import INDENT, Bracketed, docstring, prose, string
from codegen.python.names import Names
from codegen.python.printing import literal
from derive.machines.model import Machine
from derive.parameters import Parameter, plain
from derive.parts.model import Part

_METHODS = ("_arrays", "_curve", "_quadrature", "_quartic", "_scan", "_survey", "_travels")
_INVALID = (
    'invalid : "raise" or "nan"\n    What a design outside the domain gives: an error, or NaN in its place.'
)
_RAISES = "Raises\n------\nValueError\n    Naming the first value that cannot be used, and its index."


@dataclass(frozen=True)
class Output:
    name: str
    meaning: str
    unit: str = ""


@dataclass(frozen=True)
class Solver:
    """The mathematics of a module. Among its `definitions` is `_kernel`, as `_designs.Model` describes it."""

    method: str
    definitions: Sequence[str]
    complaints: Sequence[str] = ()


def module_source(subject: Machine | Part, names: Names, outputs: Sequence[Output], solver: Solver) -> str:
    blocks = [
        _result(outputs),
        _solve(subject, names, outputs),
        *solver.definitions,
        _model(subject.parameters, len(outputs), solver.complaints),
    ]
    code = "\n\n\n".join(blocks)
    assumptions = "\n".join(prose(each, "- ", "  ") for each in subject.assumptions)
    about = [
        prose(subject.title.rstrip(". ") + "."),
        prose(subject.summary),
        assumptions and f"Assumptions:\n{assumptions}",
        prose(solver.method),
        f"Made by `flywheel regenerate` from the derivation of `{subject.name}`.",
    ]
    waivers = ["# ruff: noqa: E741"] * any(name.name in ("l", "I", "O") for name in names.parameters)
    return "\n".join([*waivers, *docstring(about), "", *_imports(code), "", "", code, ""])


def arguments(*symbols: sp.Symbol) -> list[str]:
    return [f"{symbol}: Floats" for symbol in symbols]


def _imports(code: str) -> list[str]:
    bare = re.sub(r'""".*?(?<!\\)"""', "", code, flags=re.DOTALL)

    def used(*candidates: str, pattern: str = r"\b{}\.\w") -> str:
        return ", ".join(name for name in candidates if re.search(pattern.format(name), bare))

    annotation = r"(: |-> |\[){}\b"
    libraries = ["import numpy as np"] * bool(used("np"))
    libraries += ["from numpy.typing import ArrayLike"] * bool(used("ArrayLike", pattern=annotation))
    own = {
        ".": used(*_METHODS),
        "._arrays": used("Floats", "Values", pattern=annotation),
        "._designs": ", ".join(filter(None, [used("Domain", pattern=r"{}\("), "Invalid, Model, Outputs"])),
    }
    return [
        "from typing import NamedTuple",
        *([""] if libraries else []),
        *libraries,
        "",
        *(f"from {module} import {imported}" for module, imported in own.items() if imported),
    ]


def _result(outputs: Sequence[Output]) -> str:
    purpose = "Arrays in the broadcast shape of the arguments; scalars where all arguments are scalars."
    fields = [f"{INDENT}{output.name}: Floats" for output in outputs]
    return "\n".join(["class Result(NamedTuple):", *docstring([purpose], INDENT), "", *fields])


def _solve(subject: Machine | Part, names: Names, outputs: Sequence[Output]) -> str:
    pairs = list(zip(subject.parameters, names.parameters, strict=True))
    given = [
        _entry(f"{name} : array_like", _described(each.meaning, each.unit), _range(each))
        for each, name in pairs
    ]
    returned = [_entry(output.name, _described(output.meaning, output.unit)) for output in outputs]
    sample = Bracketed("solve(", [f"{name}={literal(each.example)}" for each, name in pairs])
    about = [
        "Solve one design or many: the arguments broadcast like those of a ufunc."
        if pairs
        else "The results; there is nothing to choose.",
        "\n".join(["Parameters", "----------", *given, _INVALID]),
        "\n".join(["Returns", "-------", *returned]),
        _RAISES if pairs else "",
        f"Examples\n--------\n{prose(str(sample), rest=INDENT)}" if pairs else "",
    ]
    signature = Bracketed(
        "def solve(", [*_signature(pairs), "*", 'invalid: Invalid = "raise"'], ") -> Result:"
    )
    values = Bracketed("[", [name.name for name in names.parameters], "]")
    evaluation = Bracketed("return Result(", [Bracketed("*_MODEL.evaluate(", [values, "invalid"])])
    return "\n".join([*signature.lines(), *docstring(about, INDENT), *evaluation.lines(INDENT)])


def _signature(pairs: Sequence[tuple[Parameter, sp.Symbol]]) -> list[str]:
    """Python wants a default after a default; None then stands for a value that must still be given."""
    signature, optional = [], False
    for parameter, name in pairs:
        if parameter.default is not None:
            optional = True
            signature.append(f"{name}: ArrayLike = {literal(parameter.default)}")
        else:
            signature.append(f"{name}: ArrayLike | None = None" if optional else f"{name}: ArrayLike")
    return signature


def _entry(heading: str, *texts: str) -> str:
    return "\n".join(filter(None, [heading, *(prose(text, INDENT, INDENT) for text in texts)]))


def _described(meaning: str, unit: str) -> str:
    text = meaning.rstrip(". ") + (f", in {unit}" if unit else "")
    return f"{text[:1].upper()}{text[1:]}." if text else ""


def _range(parameter: Parameter) -> str:
    bounded = parameter.minimum is not None or parameter.maximum is not None
    default = "" if parameter.default is None else f" Default {plain(parameter.default)}."
    return (f"Domain: {parameter.domain}." if bounded else "") + default


def _model(parameters: Sequence[Parameter], outputs: int, complaints: Sequence[str]) -> str:
    items: list[str | Bracketed] = [
        Bracketed("domains=[", [_domain(parameter) for parameter in parameters], "]"),
        "kernel=_kernel",
        f"outputs={outputs}",
    ]
    if complaints:
        items.append(Bracketed("complaints=[", [string(complaint) for complaint in complaints], "]"))
    return "\n".join(Bracketed("_MODEL = Model(", items).lines())


def _domain(parameter: Parameter) -> Bracketed:
    items = [string(parameter.name)]
    for side in ("minimum", "maximum"):
        if (bound := getattr(parameter, side)) is not None:
            items.append(f"{side}={literal(bound)}")
            items += [f"open_{side}=True"] * getattr(parameter, f"open_{side}")
    return Bracketed("Domain(", items)

"""The report on a machine, built in or from a file."""

from collections.abc import Iterator, Sequence

from codegen.document.model import Block, Column, Document, Heading, Math, Note, Paragraph, Table
from codegen.reports import sections
from codegen.reports.coefficient_plot import coefficient_figures
from codegen.reports.diagrams import Diagrams
from codegen.reports.forces import force_figures
from codegen.reports.half_revolution import half_revolution_section, has_finite_rod
from codegen.reports.machine_example import MachineExample
from codegen.reports.mechanism import mechanism_figure
from codegen.reports.wording import as_given, in_degrees, rounded
from derive.audit.finding import Finding
from derive.engine.narration import names
from derive.solving.design import design_of
from derive.solving.model import Solution

_ENCLOSED = {
    "coefficient": (names.kappa, ""),
    "phi_min": (names.phi_min, ", in radians"),
    "phi_max": (names.phi_max, ", in radians"),
}


def machine_report(solution: Solution, findings: Sequence[Finding] = ()) -> Document:
    derivation = solution.derivation
    machine = derivation.machine
    design, diagrams = design_of(machine, solution.values), Diagrams(solution)
    notation = sections.unlisted(derivation.notation, machine.parameters)
    blocks = [
        _result(solution),
        *_cautions(solution),
        mechanism_figure(design, diagrams),
        *sections.assumptions_section(machine.assumptions),
        *sections.given_section(machine.parameters, solution.values),
        *force_figures(design),
        *sections.derivation_section(derivation.steps, notation),
        *MachineExample(diagrams).blocks(),
        *coefficient_figures(solution),
        *_certainty(solution),
        *(half_revolution_section(solution) if has_finite_rod(machine) else ()),
        *sections.history_section(findings),
    ]
    return Document(machine.title, blocks, machine.summary)


def _result(solution: Solution) -> Note:
    given = [Math(symbol, as_given(value)) for symbol, value in solution.values.items()]
    opening = ("With ", *(part for each in given for part in (each, ", ")), "the") if given else ("The",)
    return Note(
        (
            *opening,
            " wheel must take up and give back a share ",
            Math(names.kappa, rounded(solution.coefficient)),
            f" of the work of a {solution.derivation.machine.cycle_name}. It is slowest at "
            f"{in_degrees(solution.phi_min)} and fastest at {in_degrees(solution.phi_max)}.",
        )
    )


def _cautions(solution: Solution) -> Iterator[Block]:
    if solution.derivation.machine.first_stroke_only:
        yield Note(
            "This method ignores the return stroke. Compare books by it, but size no wheel by it.", "warning"
        )
    if solution.derivation.mechanics.uses_quadrature:
        yield Note(
            "The work done up to a given angle is an integral that the derivation leaves standing, "
            "and the numbers come from quadrature."
        )


def _certainty(solution: Solution) -> Iterator[Block]:
    proof = solution.proof
    yield Heading("How sure the numbers are")
    if not proof.proved:
        yield Note(proof.statement, "warning")
        return
    yield Paragraph(proof.statement)
    rows = [
        ((Math(symbol), unit), " and ".join(proof.enclosures[key]))
        for key, (symbol, unit) in _ENCLOSED.items()
    ]
    yield Table([Column("Quantity"), Column("Lies between")], rows)

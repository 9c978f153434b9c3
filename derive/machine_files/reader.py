"""A machine file as a whole."""

import re
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path

from derive.errors import InputError, InputWarning, quoted
from derive.machine_files.cylinders import read_cylinders, read_torque
from derive.machine_files.names import machine_name
from derive.machine_files.parameters import read_parameters
from derive.machines.common import LONG_ROD, NO_MASSES, STEADY_LOAD
from derive.machines.model import Cylinder, Machine, cycle_of
from derive.reading.decoding import guess_notice
from derive.reading.toml_table import Table, read_table
from derive.solving.geometry import check_geometry

FORMAT = 1
_KEYS = (
    "format",
    "name",
    "title",
    "description",
    "driven",
    "extra_torque",
    "load",
    "parameters",
    "cylinders",
)


def read_machine(path: Path) -> Machine:
    root, guess = read_table(path)
    if guess:
        advice = "If letters or signs look wrong, save as UTF-8."
        warnings.warn(f"{guess_notice(path, guess)}. {advice}", InputWarning, stacklevel=1)
    if root.get("format", FORMAT) != FORMAT:
        raise root.error("format", f"this release reads format {FORMAT}, not {quoted(root.get('format'))}")
    root.allow_only(_KEYS)
    name = _name(root, path)
    driven = root.get("driven", False)
    if not isinstance(driven, bool):
        raise root.error("driven", "must be true or false, without quotes")
    parameters = read_parameters(root)
    names = {parameter.name: parameter.symbol for parameter in parameters}
    cylinders = read_cylinders(root, names)
    count = "one cylinder" if len(cylinders) == 1 else f"{len(cylinders)} cylinders"
    extra, load = (read_torque(root, key, names, cycle_of(cylinders)) for key in ("extra_torque", "load"))
    machine = Machine(
        name=name,
        title=root.text("title", "", longest=200) or name.replace("_", " ").capitalize(),
        summary=root.text("description", "", longest=2000) or f"A machine of {count}, as its file states it.",
        cylinders=cylinders,
        parameters=parameters,
        assumptions=tuple(_assumptions(cylinders, driven, bool(load))),
        extra_torque=extra if any(each.law != 0 for each in extra) else (),
        load=load,
        driven=driven,
    )
    try:
        check_geometry(machine, {parameter.symbol: parameter.example for parameter in parameters})
    except InputError as error:
        raise root.error(None, error) from None
    return machine


def _name(root: Table, path: Path) -> str:
    name = root.text("name", re.sub(r"[ .-]", "_", path.stem), longest=300)
    try:
        return machine_name(name)
    except InputError as error:
        raise root.error("name", error) from None


def _assumptions(cylinders: Sequence[Cylinder], driven: bool, has_load: bool) -> Iterator[str]:
    if has_load:
        yield f"The {'driving torque' if driven else 'load'} varies with the angle alone, in a steady state."
    else:
        yield (
            "The piston forces resist a constant driving torque, in a steady state."
            if driven
            else STEADY_LOAD
        )
    if any(cylinder.travel for cylinder in cylinders):
        yield "Each piston follows the travel that is stated for it."
    elif all(cylinder.rod_ratio == 0 for cylinder in cylinders):
        yield LONG_ROD
    else:
        yield "Crank, rod and piston follow their exact geometry."
    if all(cylinder.piston_inertia == cylinder.rod_inertia == 0 for cylinder in cylinders):
        yield NO_MASSES
    else:
        yield "A rod is a uniform bar, and the moving parts' kinetic energy is taken at the mean speed."

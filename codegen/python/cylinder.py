"""What every way of writing a cylinder shares: one function for all its like, called at each one's phase."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from typing import Generic, TypeVar

import sympy as sp

from codegen.python.body import Body
from codegen.python.laws import Functions
from codegen.python.names import Names
from codegen.python.printing import call
from derive.engine.model import Motion


class Turning:
    """A function that is being written, of an angle with its sine and cosine."""

    def __init__(self, names: Names, angle: str = "theta") -> None:
        self.angle, self.sine, self.cosine = names[angle], names["sin"], names["cos"]
        self.body = Body(names, small=[self.angle, self.sine, self.cosine])


State = TypeVar("State", bound=Turning)


class Cylinder(ABC, Generic[State]):
    """Its share of the energy curve and of its slope. `scale` turns a work into that share."""

    def __init__(self, functions: Functions, motion: Motion, scale: sp.Expr) -> None:
        self._functions, self._names = functions, functions.names
        self._motion, self._scale = motion, scale

    def energy(self, shaft: Turning) -> sp.Expr:
        purpose = "What a cylinder has put in at its own crank angle, less what its moving parts hold."
        return self._call("_cylinder_energy", purpose, self._energy, shaft)

    def torque(self, shaft: Turning) -> sp.Expr:
        return self._call("_cylinder_torque", "The slope of that energy.", self._torque, shaft)

    def rate(self, shaft: Turning) -> sp.Expr:
        if not self._has_rate():
            return sp.S.Zero
        return self._call("_cylinder_rate", "The rate of its linkage and force law.", self._rate, shaft)

    def _call(self, stem: str, purpose: str, write: Callable[[State], sp.Expr], shaft: Turning) -> sp.Expr:
        work = self._names["work"]

        def define(name: str) -> None:
            crank = self._begin()
            lines = crank.body.returning([write(crank)])
            self._functions.define(name, [crank.angle, crank.sine, crank.cosine, work], purpose, lines)

        name = self._functions.shared(stem, replace(self._motion, phase=sp.S.Zero), define)
        phase = self._names.renamed(self._motion.phase)
        sin, cos = _sin_and_cos(phase)
        sine, cosine = shaft.sine * cos + shaft.cosine * sin, shaft.cosine * cos - shaft.sine * sin
        return self._functions.call(name, shaft.angle + phase, sine, cosine, work)

    @abstractmethod
    def _begin(self) -> State: ...

    @abstractmethod
    def _energy(self, crank: State) -> sp.Expr: ...

    @abstractmethod
    def _torque(self, crank: State) -> sp.Expr: ...

    @abstractmethod
    def _has_rate(self) -> bool: ...

    @abstractmethod
    def _rate(self, crank: State) -> sp.Expr: ...


def _sin_and_cos(phase: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """SymPy would write those of many angles as nested roots."""
    if (2 * phase / sp.pi).is_Integer:
        return sp.sin(phase), sp.cos(phase)
    return call("np.sin", phase), call("np.cos", phase)

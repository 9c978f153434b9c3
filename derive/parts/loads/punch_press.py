"""A punch press: a small motor, a geared wheel, and a short hard stroke.

torque
  │ ┌──┐             the punch takes the work A in the share s of a turn
  │─│──│──────────   the motor drives all the time
  └─┴──┴──────────┴─ crank angle
    0  2πs        2π
"""

import sympy as sp

from derive.factoring import factored
from derive.parts.page import Page, solved
from derive.parts.wheel.speed_band import stored_energy

page = Page(
    "punch_press",
    "The punch press",
    "The motor and the wheel for a press that does all its work in a small part of each turn.",
    [
        "The motor's torque is constant, and so is the punch's while it works. Nothing rubs.",
        "The crank makes one stroke a turn, and a rigid gear joins it to the wheel.",
    ],
)
A = page.parameter("work", "A", "work of one stroke", "2400", "J")
s = page.parameter("share", "s", "share of the turn in which the punch works", "1/10", below="1")
omega = page.parameter("speed", "omega", "mean angular speed of the crank", "3", "rad/s")
delta = page.parameter("fluctuation", "delta", "whole swing of the speed over its mean", "1/10", below="2")
i = page.parameter("gear_ratio", "i", "turns of the wheel for one of the crank", "20", default="1")
phi = page.symbol("phi", "crank angle")
T = page.symbol("T", "torque of the motor, at the crank")
Q = page.symbol("Q", "torque of the punch while it works")
P = page.symbol("P", "power of the motor")
S = page.symbol("S", "work that the wheel gives up in a stroke")
w = page.symbol("w", "mean angular speed of the wheel")
J = page.symbol("J", "moment of inertia of the wheel")

working = (phi, 0, 2 * sp.pi * s)
punch = page.equate(
    "punch", "The punch does its work within its share of the turn.", sp.integrate(Q, working), A
)
page.result("punch_torque", "Solve for its torque.", Q, solved(punch, Q), "N m")
steady = page.equate("steady", "The motor has the whole turn to make it good.", 2 * sp.pi * T, A)
page.result("motor_torque", "Solve for its torque.", T, solved(steady, T), "N m")
page.result("power", "This is the motor to install, before friction.", P, T * omega, "W")
deficit = page.integrate(
    "deficit", "While it works, the punch takes more than the motor gives.", Q - T, working
)
page.result("energy", "The wheel gives up the difference.", S, factored(page.written_out(deficit)), "J")
stored = stored_energy(page, J, w, delta)
page.define("wheel_speed", "The gear speeds the wheel up, and leaves the fluctuation as it is.", w, i * omega)
balance = page.equate(
    "balance", "The punch meets the plate at the greatest speed and leaves at the least.", S, stored
)
page.result(
    "inertia",
    "Solve for the inertia. It falls with the square of the gear ratio.",
    J,
    solved(balance, J),
    "kg m²",
)

PART = page.part()

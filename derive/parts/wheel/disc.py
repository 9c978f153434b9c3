"""A flat disc, solid or bored: its inertia, and the stress of its own rotation."""

import sympy as sp

from derive.factoring import factored
from derive.parts.page import Page, solved

page = Page(
    "disc",
    "The disc and the thick ring",
    "The mass, the inertia and the greatest stress of a flat wheel, with or without a bore.",
    [
        "The disc is elastic, of even thickness, and thin enough to be free of stress along its axis.",
        "Nothing presses on its edges: a shrink fit or a keyway adds to the stress.",
    ],
)
R = page.parameter("radius", "R", "outer radius", "0.3", "m")
t = page.parameter("thickness", "t", "thickness along the shaft", "0.05", "m")
rho = page.parameter("density", "rho", "density of the material", "7850", "kg/m³")
omega = page.parameter("speed", "omega", "angular speed", "150", "rad/s")
a = page.parameter("inner_radius", "a", "radius of the bore", "0.05", "m", default="0", at_least="0")
nu = page.parameter("poisson", "nu", "Poisson's ratio", "0.3", default="0.3", at_least="0", below="1/2")
r = page.symbol("r", "distance from the axis")
M = page.symbol("M", "mass")
J = page.symbol("J", "moment of inertia")
u = page.symbol("u", "outward shift of a point, times E/(1 − ν²) for the modulus E", signed=True)
B, C, D = (
    page.symbol(name, f"constant of the {term}", signed=True)
    for name, term in (("B", "even stretch"), ("C", "bore"), ("D", "centrifugal force"))
)
radial = page.symbol("sigma_r", "radial stress", signed=True)
hoop = page.symbol("sigma_t", "hoop stress", signed=True)
sigma = page.symbol("sigma", "greatest stress, at the edge of the bore")
sigma_0 = page.symbol("sigma_0", "greatest stress with no bore at all, at the centre")
page.require(R - a, "the bore must be smaller than the disc: inner_radius < radius")

hoop_mass = 2 * sp.pi * r * t * rho
mass = page.integrate("hoops", "Sum the hoops that make up the disc.", hoop_mass, (r, a, R))
page.result("mass", "This is its mass.", M, mass, "kg")
inertia = page.integrate("moments", "Weigh each by the square of its radius.", hoop_mass * r**2, (r, a, R))
page.result("inertia", "This is its moment of inertia.", J, inertia, "kg m²")

shift = B * r + C / r + D * r**3
page.define("shift", "Try this outward shift.", u, shift)
outward = sp.collect(sp.expand(shift.diff(r) + nu * shift / r), [B, C, D], sp.factor)
around = sp.collect(sp.expand(shift / r + nu * shift.diff(r)), [B, C, D], sp.factor)
page.define(
    "radial_stress", "Hooke's law turns its strains, d`u`/d`r` and `u`/`r`, into stresses.", radial, outward
)
page.define("hoop_stress", "Round the hoop:", hoop, around)
balance = page.equate(
    "balance",
    "On a small sector, `sigma_t` less d(`r` `sigma_r`)/d`r` holds the centrifugal force.",
    sp.expand(around - (r * outward).diff(r)),
    rho * omega**2 * r**2,
)
page.define("forced", "So the trial holds at every radius, if", D, solved(balance, D))

free_edges = sp.solve([page.written_out(radial).subs(r, edge) for edge in (a, R)], [B, C])
page.define(
    "even", "Both edges are free of radial stress. This fixes the other two.", B, factored(free_edges[B])
)
page.define("bored", "And:", C, factored(free_edges[C]))
at_bore = sp.collect(
    sp.expand(sp.cancel(page.written_out(hoop).subs(r, a)) / (rho * omega**2)), [R, a], sp.factor
)
page.result("stress", "The hoop stress is greatest at the bore.", sigma, rho * omega**2 * at_bore, "Pa")
page.result(
    "stress_solid",
    "With no bore, `C` is zero. The centre then bears half of what the smallest hole would.",
    sigma_0,
    factored(page.written_out(hoop).subs(a, 0).subs(r, 0)),
    "Pa",
)

PART = page.part()

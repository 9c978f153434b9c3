"""The opening figure: the mechanism, moving in step with a mark on its turning-moment diagram."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import matplotlib.figure
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, FancyArrowPatch

from codegen.document.model import Figure
from codegen.document.motion import Moving
from codegen.document.plotting import AMBER, BLUE, GREY, INK, SURPLUS, WIDTH
from codegen.reports.diagrams import Diagrams
from codegen.reports.joints import Assembly, Track, assemblies
from codegen.reports.wording import with_symbols
from derive.solving.design import Design

_DEGREES_A_POSE = 5
_STILL = 12
_MOST_CYLINDERS, _COLUMNS = 6, 2
# In cranks.
_WHEEL, _HALF_BORE, _HALF_PISTON, _CLEARANCE = 1.6, 0.65, 0.15, 0.35
# In inches.
_CRANK, _DIAGRAM_HEIGHT = 0.36, 2.05
_FLATTEST_BESIDE = 1.4  # width over height of a mechanism that stands beside the diagram


def mechanism_figure(design: Design, diagrams: Diagrams) -> Figure:
    degrees = np.arange(0, round(float(design.stated.cycle) * 180 / np.pi) + 1, _DEGREES_A_POSE)
    parts = assemblies(design, np.radians(degrees), _MOST_CYLINDERS)
    caption = with_symbols(_caption(design, parts))
    parts = _in_a_grid(parts)
    low, high = _bounds(parts)
    size = high - low
    is_beside = len(parts) == 1 and size.real < _FLATTEST_BESIDE * size.imag
    above = 0 if is_beside else min(size.imag * min(_CRANK, WIDTH / size.real), 3.0)
    draw = partial(_draw, parts, diagrams, degrees, above)
    return Figure("turning-moment", caption, draw, height=2.6 if is_beside else above + _DIAGRAM_HEIGHT)


def _caption(design: Design, parts: Sequence[Assembly]) -> str:
    machine = design.stated
    count = len(machine.cylinders)
    covers = sum(len({cover for _, cover in part.pistons}) for part in parts)
    sentences = [
        f"The mechanism, and the moment of its piston{'s' * (covers > 1)} against the "
        f"{'drive' if machine.driven else 'load'}; the amber mark shows where the crank stands.",
        "The wheel gains speed over the blue areas and loses it over the red, and is slowest at `phi_min`.",
    ]
    if count > 1:
        shown = f"The first {len(parts)} of the {count}" if count > len(parts) else "The"
        sentences.append(
            f"{shown} cylinders share one shaft and are drawn apart, with the other cranks grey."
        )
    if any(part.slot_for(*piston) for part in parts for piston in part.pistons):
        sentences.append("A slot passes on the motion along the cylinder, as an endless rod would.")
    if not all(part.is_linked for part in parts):
        sentences.append(
            "A piston drawn without links follows its travel; they are not stated, or too long to show."
        )
    return " ".join(sentences)


def _bounds(parts: Sequence[Assembly]) -> tuple[complex, complex]:
    """The lower left and the upper right corner."""
    points = np.hstack(
        [
            track + reach * (_WHEEL + 0.15 if name == "shaft" else _HALF_BORE + 0.1)
            for part in parts
            for name, track in part.joints.items()
            if name not in dict(part.pistons).values()
            for reach in (1 + 1j, -1 - 1j)
        ]
    )
    return complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())


def _in_a_grid(parts: Sequence[Assembly]) -> list[Assembly]:
    low, high = _bounds(parts)
    size = high - low + 0.5 + 0.1j
    columns = len(parts) if len(parts) == 3 and size.real < 9 else _COLUMNS
    shifts = (at % columns * size.real - 1j * (at // columns) * size.imag for at in range(len(parts)))
    return [
        replace(part, joints={name: track + shift for name, track in part.joints.items()})
        for part, shift in zip(parts, shifts, strict=True)
    ]


def _draw(
    parts: Sequence[Assembly],
    diagrams: Diagrams,
    degrees: np.ndarray,
    above: float,
    canvas: matplotlib.figure.Figure,
) -> None:
    """`above` is the mechanism's height in inches, or 0 if it stands beside the diagram."""
    if above:
        picture, plot = canvas.subplots(2, 1, height_ratios=(above, _DIAGRAM_HEIGHT - 0.85))
    else:
        picture, plot = canvas.subplots(1, 2, width_ratios=(1, 1.7))
    cranks = [part.joints["crank pin"] - part.joints["shaft"] for part in parts]
    for at, part in enumerate(parts):
        _draw_wheel(picture, part.joints["shaft"], cranks[:at] + cranks[at + 1 :])
        _draw_links(picture, part)
        for cover in dict.fromkeys(cover for _, cover in part.pistons):
            _draw_cylinder(picture, part, cover)
    _shape(picture, [parts[0].joints["crank pin"]] * 2, "crank mark", AMBER, 7, zorder=6)
    low, high = _bounds(parts)
    picture.set(xlim=(low.real, high.real), ylim=(low.imag, high.imag), aspect="equal")
    picture.set_axis_off()

    moment = diagrams.draw_turning_moment(plot, is_narrow=not above)
    plot.set_autoscale_on(False)
    mark = degrees + 1j * np.interp(degrees, diagrams.degrees, moment)
    leaves_the_plot = diagrams.machine.first_stroke_only
    _shape(plot, [mark, mark], "moment mark", AMBER, 7, zorder=6, clip_on=leaves_the_plot)


def _shape(
    axes: Axes, corners: Sequence[Track], label: str, colour: str, width: float, **style: object
) -> None:
    """A line through the `corners`, or with a `facecolor` an area. A line of no length is a dot."""
    points = np.transpose(corners) + 1e-3 * (np.arange(len(corners)) == 0)  # viewers skip a true point
    options = {"fill": "facecolor" in style, "closed": "facecolor" in style, "zorder": 3} | style
    poses = np.stack([points.real, points.imag], axis=-1)
    axes.add_patch(Moving(poses, _STILL, label=label, edgecolor=colour, linewidth=width, **options))


def _box(origin: Track, axis: Track, start: float, end: float, half: float) -> list[Track]:
    corners = (end + half * 1j, start + half * 1j, start - half * 1j, end - half * 1j)
    return [origin + axis * corner for corner in corners]


def _draw_wheel(axes: Axes, shaft: Track, other_cranks: Sequence[Track]) -> None:
    centre = shaft[0].real, shaft[0].imag
    axes.add_patch(Circle(centre, _WHEEL, fill=False, edgecolor=SURPLUS, linewidth=5, zorder=0))
    axes.add_patch(Circle(centre, 1, fill=False, edgecolor=GREY, linewidth=0.6, linestyle=":"))
    start, end = ((each.real, each.imag) for each in shaft[0] + _WHEEL * np.exp([0.45j, -0.45j]))
    style: dict = {"connectionstyle": "arc3,rad=-0.23", "mutation_scale": 9, "shrinkA": 0, "shrinkB": 0}
    axes.add_patch(FancyArrowPatch(start, end, arrowstyle="-|>", color=BLUE, linewidth=0.7, **style))
    axes.text(centre[0] + _WHEEL - 0.12, centre[1], r"$\varphi$", color=BLUE, ha="right", va="center")
    for crank in other_cranks:
        _shape(axes, [shaft, shaft + crank], "other crank", GREY, 1.6, zorder=2)


def _draw_links(axes: Axes, part: Assembly) -> None:
    pistons, covers = (set(each) for each in zip(*part.pistons, strict=True))
    pins: dict[str, Track] = {}
    for link in part.links:
        if pistons & set(link):
            _shape(axes, [part.joints[name] for name in link], "piston rod", INK, 1.8)
        elif not covers & set(link):  # a link that carries a cover is the cylinder itself
            hub = min(link, key=lambda name: np.ptp(abs(part.joints[name] - part.joints[name][0])))
            for name in (each for each in link if each != hub):
                _shape(axes, [part.joints[hub], part.joints[name]], "link", BLUE, 2.4, zorder=4)
        pins |= {name: part.joints[name] for name in link if name not in pistons | covers}
    for track in pins.values():
        is_fixed = np.allclose(track, track[0])
        _shape(axes, [track, track], "pin", INK if is_fixed else BLUE, 7.5 if is_fixed else 5.5, zorder=5)
        _shape(axes, [track, track], "eye", "white", 2.6, zorder=5)
    if (crosshead := part.joints.get("crosshead")) is not None:
        ends = np.array([crosshead.real.min() - 0.25, crosshead.real.max() + 0.25])
        for side in (-0.24, 0.24):
            axes.plot(ends, [crosshead[0].imag + side] * 2, color=GREY, linewidth=1)
        slide = _box(crosshead, np.ones_like(crosshead), -0.25, 0.25, 0.19)
        _shape(axes, slide, "crosshead", INK, 0.8, facecolor=SURPLUS)


def _draw_cylinder(axes: Axes, part: Assembly, cover: str) -> None:
    """The barrel is as long as its pistons need. A second piston in it is a displacer, which fits loosely."""
    pistons = [piston for piston, own in part.pistons if own == cover]
    origin, axis = part.joints[cover], part.axis(pistons[0], cover)
    depths = np.abs([part.joints[piston] - origin for piston in pistons])
    start, end = depths.min() - _CLEARANCE, depths.max() + _CLEARANCE
    half = _HALF_BORE * dict(part.bores).get(cover, 1)
    barrel = _box(origin, axis, start, end, half)
    face = _box(part.joints[pistons[0]], axis, 0, 0, half)
    gas = barrel if part.is_double_acting else [face[0], *barrel[1:3], face[3]]
    _shape(axes, gas, "gas", "none", 0, facecolor=SURPLUS, zorder=1)
    _shape(axes, barrel, "barrel", INK, 1.2, closed=part.is_double_acting)
    for at, piston in enumerate(pistons):
        place, colour = part.joints[piston], GREY if at else INK
        body = (-_HALF_PISTON, 1.6, half - 0.12) if at else (-_HALF_PISTON, _HALF_PISTON, half)
        _shape(axes, _box(place, axis, *body), piston, "none", 0, facecolor=colour)
        if pin := part.slot_for(piston, cover):
            seen = (part.joints[pin] - place) / axis
            foot = place + axis * seen.real
            slot = _box(foot, axis, -0.14, 0.14, abs(seen.imag).max() + 0.16)
            _shape(
                axes, [place, foot - 0.14 * axis], "piston rod", colour, 1.2 if at else 2.2, zorder=3 - at / 2
            )
            _shape(axes, slot, "slot", colour, 1.1, closed=True)
        elif not part.is_linked:
            _shape(axes, [place, place + 2.6 * axis], "piston rod", INK, 1.8)

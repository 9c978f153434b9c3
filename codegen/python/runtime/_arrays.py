"""Array types and small helpers."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._trace import one_step

Floats: TypeAlias = NDArray[np.float64]
Values: TypeAlias = Floats | float
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]

# Long enough to hide the cost of a NumPy call, short enough for the intermediates to stay in the cache.
CACHED_LENGTH = 16_000
LONG_BLOCK = 2 * CACHED_LENGTH  # for a recorded function, which keeps fewer of them

_ENTRIES = 2**14  # of a turn; so many leave the series of an offset only two terms
_SPACING = 2 * np.pi / _ENTRIES
_QUARTER = np.sin(_SPACING * np.arange(_ENTRIES // 4 + 1))
_HALF = np.concatenate([_QUARTER[:-1], _QUARTER[:0:-1]])
_SINES = np.concatenate([_HALF, -_HALF, _QUARTER])


def in_blocks(
    function: Callable[..., Sequence[NDArray]], arrays: Sequence[NDArray], length: int = CACHED_LENGTH
) -> Sequence[NDArray]:
    """Apply `function` to successive slices of the equally long `arrays`, and join what it returns."""
    if len(arrays[0]) <= length:
        return function(*arrays)
    parts = [
        function(*(array[first : first + length] for array in arrays))
        for first in range(0, len(arrays[0]), length)
    ]
    return joined(parts)


def joined(parts: Sequence[Sequence[NDArray]]) -> list[NDArray]:
    """Concatenate the first arrays of all parts, then the second arrays, and so on."""
    return [np.concatenate(arrays) for arrays in zip(*parts, strict=True)]


def spread(values: Values, shape: tuple[int, ...]) -> NDArray:
    """`values` in this shape, which a formula's result lacks if the formula leaves out an argument."""
    return np.asarray(values) if np.shape(values) == shape else np.broadcast_to(values, shape)


@one_step
def snapped(radicand: Values) -> Floats:
    """Zero in place of what is negative only by rounding."""
    if np.size(radicand) and np.min(radicand) >= 0:
        return np.array(radicand)
    return np.where((radicand < 0) & (radicand > -1e-15), 0.0, radicand)


def sin_and_cos(angle: Values) -> tuple[Floats, Floats]:
    """From the nearest angle in a table by the addition theorem, several times as fast as NumPy's own."""
    place = angle * (1 / _SPACING)
    nearest = np.rint(place)
    offset, entry = place - nearest, _entry(nearest)
    square = offset * offset
    sin, cos = _sine(entry), _cosine(entry)
    along, across = square * (-(_SPACING**2) / 2), offset * (_SPACING - square * (_SPACING**3 / 6))
    return sin + (sin * along + cos * across), cos + (cos * along - sin * across)


_entry = one_step(lambda nearest: nearest.astype(np.intp) & (_ENTRIES - 1))
_sine = one_step(lambda entry: _SINES.take(entry))
_cosine = one_step(lambda entry: _SINES[_ENTRIES // 4 :].take(entry))

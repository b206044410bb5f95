"""An upland whose rivers have worn it down to the slopes of the stream-power law."""

import heapq
from dataclasses import dataclass
from functools import cache

import numpy as np

from .grids import CELL_METRES, Flags, Integers, Reals

ROWS, COLUMNS = 96, 72
MOUTH = (0, 27)
MOUTH_ELEVATION = 310.0
# The steps to the neighbours, in the order of the direction codes 1, 2, 4, ... 128.
STEPS = ((0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1))
LENGTHS = CELL_METRES * np.hypot(*np.transpose(STEPS))


@dataclass(frozen=True)
class Terrain:
    """The whole map, with the basin marked on it. Accumulation counts the cells upstream."""

    elevation: Reals
    direction: Integers
    accumulation: Integers
    basin: Flags
    outlet: tuple[int, int]
    tributary: tuple[int, int]


def noise(seed: int, wavelength: float) -> Reals:
    """Returns a smooth random map of unit variance, with features of about that many cells."""
    white = np.random.default_rng(seed).standard_normal((ROWS, COLUMNS))
    frequency = np.hypot(np.fft.fftfreq(ROWS)[:, None], np.fft.fftfreq(COLUMNS))
    smooth = np.fft.ifft2(np.fft.fft2(white) * np.exp(-((frequency * wavelength) ** 2))).real
    return np.asarray((smooth - smooth.mean()) / smooth.std())


def neighbours(values: Reals) -> Reals:
    """Returns the eight neighbours of each cell, infinite beyond the map."""
    padded = np.pad(values, 1, constant_values=np.inf)
    return np.stack([padded[1 + r : 1 + r + ROWS, 1 + c : 1 + c + COLUMNS] for r, c in STEPS])


def drain(elevation: Reals) -> tuple[Integers, Integers, Integers, Integers]:
    """Follows the steepest descent over the cells of finite elevation.

    Returns the cells from low to high, and for each cell the index of its step, the cell it
    drains to (itself in a pit) and the number of cells that drain through it.
    """
    finite = np.isfinite(elevation)
    drop = (np.where(finite, elevation, 0) - neighbours(elevation)) / LENGTHS[:, None, None]
    step = drop.argmax(axis=0).ravel()
    offset = np.array([r * COLUMNS + c for r, c in STEPS])[step]
    receiver = np.arange(step.size) + np.where(drop.max(axis=0).ravel() > 0, offset, 0)
    order = np.argsort(elevation.ravel(), kind="stable")[: finite.sum()]
    area = np.ones(step.size, dtype=np.int64)
    for cell in order[::-1]:
        if receiver[cell] != cell:
            area[receiver[cell]] += area[cell]
    return order, step, receiver, area


def first_surface(inside: Flags) -> Reals:
    """Returns the cost of the cheapest way to the mouth, which is a surface without pits."""
    cost = np.exp(0.7 * noise(1, 3) + 0.5 * noise(2, 10))
    surface = np.full(inside.shape, np.inf)
    queue = [(0.0, *MOUTH)]
    while queue:
        height, row, column = heapq.heappop(queue)
        on_map = 0 <= row < ROWS and 0 <= column < COLUMNS
        if on_map and inside[row, column] and surface[row, column] == np.inf:
            surface[row, column] = height
            for (r, c), length in zip(STEPS, LENGTHS, strict=True):
                heapq.heappush(queue, (height + length * cost[row, column], row + r, column + c))
    return surface


def erode(surface: Reals) -> Reals:
    """Gives each river the slope k A^-0.45, with k rising southwards, until the rivers settle."""
    southness = np.linspace(0, 1, ROWS)[:, None]
    steepness = ((0.07 + 0.2 * southness**1.5) * np.exp(0.2 * noise(3, 12))).ravel()
    for _ in range(25):
        order, step, receiver, area = drain(surface)
        rise = steepness * area**-0.45 * LENGTHS[step]
        height = np.full(step.size, np.inf)
        height[order[0]] = MOUTH_ELEVATION
        for cell in order[1:]:
            height[cell] = height[receiver[cell]] + rise[cell]
        surface = height.reshape(ROWS, COLUMNS)
    return surface


def surround(surface: Reals) -> Reals:
    """Adds a ridge around the eroded land, and ground that falls away from it."""
    roughness = np.exp(0.5 * noise(4, 5))
    ridge = True
    while np.isinf(surface).any():
        around = np.ma.masked_invalid(neighbours(surface))
        level = around.mean(axis=0)
        ring = around.max(axis=0) + 15 if ridge else level - 0.045 * (level - 260) * roughness
        surface = np.where(np.isinf(surface), ring.filled(np.inf), surface)
        ridge = False
    return surface


@cache
def terrain() -> Terrain:
    """Makes the landscape."""
    row, column = np.indices((ROWS, COLUMNS))
    oval = np.hypot((row - 47) / 40, (column - 35) / 28) + 0.05 * noise(5, 14) < 1
    neck = (row < 20) & (abs(column - MOUTH[1]) <= 1 + row // 3)
    elevation = surround(erode(first_surface(oval | neck))).round(1)
    order, step, receiver, area = drain(elevation)
    outlet = 3 * COLUMNS + int(area.reshape(ROWS, COLUMNS)[3].argmax())
    basin = np.arange(area.size) == outlet
    for cell in order:
        basin[cell] |= basin[receiver[cell]]
    upland = basin & (row.ravel() > 40)
    tributary = int(np.where(upland, abs(area - area[outlet] // 4), area.size).argmin())
    return Terrain(
        elevation,
        (2**step).reshape(ROWS, COLUMNS),
        (area - 1).reshape(ROWS, COLUMNS),
        basin.reshape(ROWS, COLUMNS),
        divmod(outlet, COLUMNS),
        divmod(tributary, COLUMNS),
    )

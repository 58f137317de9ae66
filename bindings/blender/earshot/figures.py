"""The shapes and colours of what the viewport shows, in metres. It knows nothing of Blender."""
import itertools
from typing import Any

from .command import Point
from .hearing import Heard, LevelMap

Colour = tuple[float, float, float, float]

# From the direct sound at 1 m down to where a game's other sounds would hide it.
LOUDEST_DB, QUIETEST_DB = 0, -60
# Brighter is louder, so that it reads without telling red from green.
RAMP = ((0.05, 0.03, 0.2), (0.35, 0.08, 0.45), (0.75, 0.2, 0.35), (0.97, 0.55, 0.1), (1.0, 0.97, 0.65))
MAP_OPACITY = 0.8
DASH_METRES = 0.2
MOST_DASHES = 200


def colour_of(level_db: float) -> Colour:
    share = min(max((level_db - QUIETEST_DB) / (LOUDEST_DB - QUIETEST_DB), 0), 1)
    index = min(int(share * (len(RAMP) - 1)), len(RAMP) - 2)
    red, green, blue = between(RAMP[index], RAMP[index + 1], share * (len(RAMP) - 1) - index)
    return red, green, blue, MAP_OPACITY


def between(start: Point, end: Point, share: float) -> Point:
    x, y, z = (a + (b - a) * share for a, b in zip(start, end))
    return x, y, z


def map_triangles(levels: LevelMap, band: int) -> tuple[list[Point], list[Colour]]:
    half = levels.cell_size / 2
    corners = ((-half, -half), (half, -half), (half, half), (-half, -half), (half, half), (-half, half))
    points = [(x + dx, y + dy, z) for (x, y, z), _ in levels.cells for dx, dy in corners]
    return points, [colour for _, level in levels.cells for colour in [colour_of(level[band])] * len(corners)]


def path_lines(heard: Heard) -> list[Point]:
    """The two ends of each line, as for the functions below."""
    path = heard.answer.get("path", [])
    return [point for pair in zip(path, path[1:]) for point in pair]


def dashed_lines(start: Point, end: Point) -> list[Point]:
    length = sum((a - b) ** 2 for a, b in zip(start, end)) ** 0.5
    steps = 2 * min(int(length / DASH_METRES / 2), MOST_DASHES) + 1
    return [between(start, end, step / steps) for step in range(steps + 1)]


def gap_lines(gap: dict[str, Any]) -> list[Point]:
    def corner(signs: tuple[int, ...]) -> Point:
        x, y, z = (middle + sign * size / 2 for middle, sign, size in zip(gap["centre"], signs, gap["size"]))
        return x, y, z

    pairs = itertools.combinations(itertools.product((-1, 1), repeat=3), 2)
    return [corner(end) for a, b in pairs if sum(i != j for i, j in zip(a, b)) == 1 for end in (a, b)]

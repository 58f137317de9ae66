"""Solids as lists of triangles, in metres with Z up."""
import math

Point = tuple[float, float, float]
Triangle = tuple[Point, Point, Point]
Span = tuple[float, float]


def loft(lower: list[Point], upper: list[Point]) -> list[Triangle]:
    """Joins two convex rings, counter-clockwise from above, and caps them."""
    triangles: list[Triangle] = []
    for i in range(len(lower)):
        triangles += [(lower[i - 1], lower[i], upper[i]), (lower[i - 1], upper[i], upper[i - 1])]
    for i in range(2, len(lower)):
        triangles += [(lower[0], lower[i], lower[i - 1]), (upper[0], upper[i - 1], upper[i])]
    return triangles


def box(x: Span, y: Span, z: Span) -> list[Triangle]:
    plan = [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])]
    return loft([(a, b, z[0]) for a, b in plan], [(a, b, z[1]) for a, b in plan])


def turned(profile: list[Span], sides: int = 12) -> list[Triangle]:
    """A solid of revolution from (radius, height) pairs."""
    angles = [2 * math.pi * i / sides for i in range(sides)]
    rings = [[(r * math.cos(a), r * math.sin(a), z) for a in angles] for r, z in profile]
    return [triangle for lower, upper in zip(rings, rings[1:]) for triangle in loft(lower, upper)]


def gable(x: Span, y: Span, z: Span) -> list[Triangle]:
    """A pitched roof whose ridge runs along x."""
    section = [(y[0], z[0]), (y[1], z[0]), ((y[0] + y[1]) / 2, z[1])]
    return loft([(x[0], a, b) for a, b in section], [(x[1], a, b) for a, b in section])


def ribbon(line: list[Span], width: float, z: float) -> list[Triangle]:
    triangles: list[Triangle] = []
    for (x0, y0), (x1, y1) in zip(line, line[1:]):
        near, far = (x0, y0 - width / 2, z), (x1, y1 + width / 2, z)
        triangles += [(near, (x1, y1 - width / 2, z), far), (near, far, (x0, y0 + width / 2, z))]
    return triangles


def legs(half_x: float, half_y: float, height: float) -> list[Triangle]:
    corners = [(x, y) for x in (-half_x, half_x) for y in (-half_y, half_y)]
    return [t for x, y in corners for t in box((x - 0.03, x + 0.03), (y - 0.03, y + 0.03), (0, height))]

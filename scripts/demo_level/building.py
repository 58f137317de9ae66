"""The house's walls, floors, stair and doors. North is +y."""
from dataclasses import dataclass

from glb import Scene
from shapes import Span, Triangle, box, gable, turned

GROUND: Span = (0, 3)
UPPER: Span = (3.2, 6)
SLAB: Span = (3, 3.2)
HALF_WALL = 0.1
OVERLAP = 0.095  # Just short of the far face of the wall that is met, where two faces would flicker.


@dataclass
class Opening:
    along: Span
    above_floor: Span
    name: str = ""  # Of what fills it, if anything does.
    material: str = ""


def doorway(start: float, width: float = 1) -> Opening:
    return Opening((start, start + width), (0, 2.2))


def door(name: str, start: float, width: float = 1) -> Opening:
    return Opening((start, start + width), (0, 2.2), f"Door_{name}", "Oak")


def window(start: float) -> Opening:
    return Opening((start, start + 1.4), (1, 2.4), "Window", "Glass")


def wall(scene: Scene, material: str, x: float | Span, y: float | Span, z: Span, *openings: Opening) -> None:
    """One of x and y is the wall's middle, the other its two ends."""
    middle, ends = (y, x) if isinstance(x, tuple) else (x, y)
    assert isinstance(ends, tuple) and not isinstance(middle, tuple)
    centre: float = middle

    def piece(along: Span, height: Span, half: float = HALF_WALL) -> list[Triangle]:
        across = (centre - half, centre + half)
        return box(along, across, height) if isinstance(x, tuple) else box(across, along, height)

    triangles: list[Triangle] = []
    start = ends[0] - OVERLAP
    for opening in openings:
        sill, lintel = z[0] + opening.above_floor[0], z[0] + opening.above_floor[1]
        triangles += piece((start, opening.along[0]), z) + piece(opening.along, (lintel, z[1]))
        if sill > z[0]:
            triangles += piece(opening.along, (z[0], sill))
        if opening.name:
            scene.put(opening.name, **{opening.material: piece(opening.along, (sill, lintel), 0.02)})
        start = opening.along[1]
    scene.put("Wall", **{material: triangles + piece((start, ends[1] + OVERLAP), z)})


def ground_floor(scene: Scene) -> None:
    wall(scene, "Brick", (0, 22), 16, GROUND, window(1.2), window(4.4), window(15), window(18.6))
    wall(scene, "Brick", 0, (0, 16), GROUND, window(1.8), window(6.8), window(12.3))
    wall(scene, "Brick", 22, (0, 16), GROUND, window(6.3), window(12.3))
    wall(scene, "Brick", (0, 6), 0, GROUND, window(2.3))
    wall(scene, "Brick", (17, 22), 0, GROUND)
    wall(scene, "Brick", (6, 17), 0, (0, 2.6), doorway(10.6, 1.8))
    wall(scene, "Brick", 6, (0, 10), GROUND, door("Workshop", 2), doorway(6, 1.4))
    wall(scene, "Brick", 17, (0, 10), GROUND, door("Store", 1.5), Opening((5.6, 7), (1, 2.4)))
    wall(scene, "Brick", (6, 17), 10, GROUND, door("Front", 9.4, 1.2), window(14.3))
    wall(scene, "Plaster", (0, 6), 10, GROUND, doorway(2))
    wall(scene, "Plaster", (17, 22), 10, GROUND, Opening((19, 20.2), (0, 2.2), "Curtain", "Velvet"))
    wall(scene, "Plaster", (0, 6), 5, GROUND)
    wall(scene, "Plaster", (17, 22), 4, GROUND, door("Bath", 17.5))
    wall(scene, "Plaster", 7, (10, 16), GROUND, doorway(11.5))
    wall(scene, "Plaster", 13, (10, 16), GROUND, door("Music", 11.5))


def upper_floor(scene: Scene) -> None:
    wall(scene, "Brick", (0, 22), 16, UPPER, window(2.8), window(9.3), window(15), window(18.6))
    wall(scene, "Brick", 0, (0, 16), UPPER, window(1.8), window(6.8), window(12.3))
    wall(scene, "Brick", 22, (10, 16), UPPER, window(12.3))
    wall(scene, "Brick", (0, 6), 0, UPPER, window(2.3))
    wall(scene, "Brick", 6, (0, 10), UPPER, window(1.8), window(5.6))
    wall(scene, "Brick", (6, 22), 10, UPPER, door("Balcony", 9.5), window(14.3), window(18.8))
    wall(scene, "Plaster", (0, 6), 10, UPPER, doorway(4))
    wall(scene, "Plaster", (0, 6), 5, UPPER, doorway(1))
    wall(scene, "Plaster", 7, (10, 16), UPPER, doorway(11.5))
    wall(scene, "Plaster", 13, (10, 16), UPPER, door("Bedroom", 11.5))
    parapet = (UPPER[0], UPPER[0] + 0.9)
    wall(scene, "Brick", (6, 17), 8, parapet)
    wall(scene, "Brick", 17, (0, 8), parapet)
    wall(scene, "Brick", (17, 22), 0, parapet)
    wall(scene, "Brick", 22, (0, 10), parapet)


def floors_and_stair(scene: Scene) -> None:
    west, east, north = ((-0.1, 6.1), (-0.1, 9.9)), ((16.9, 22.1), (-0.1, 9.9)), ((-0.1, 22.1), (9.9, 16.1))
    round_the_well = [((-0.1, 22.1), (9.9, 14.6)), ((-0.1, 7.9), (14.6, 16.1)), ((11.9, 22.1), (14.6, 16.1)),
                      ((7.9, 11.9), (15.9, 16.1))]
    balcony = ((6.1, 16.9), (7.9, 9.9))
    scene.put("Floor_Ground", Stone=box((-0.1, 22.1), (-0.1, 16.1), (-0.2, 0)))
    scene.put("Floor_Upper", Stone=[t for x, y in [west, east, balcony, *round_the_well] for t in box(x, y, SLAB)])
    scene.put("Ceiling", Stone=box(*west, (6, 6.2)) + box(*north, (6, 6.2)))
    scene.put("Roof", Tile=gable((-0.5, 22.5), (9.5, 16.5), (6.2, 8.4)))
    scene.place("Roof", scene.mesh(Tile=gable((-0.5, 13), (-3.5, 3.5), (6.2, 8.4))), (3, 0, 0), 90)
    steps = [box((7.9 + i / 4, 8.15 + i / 4), (14.6, 15.9), (0, 0.2 * (i + 1))) for i in range(16)]
    scene.put("Stair", Stone=[triangle for step in steps for triangle in step])
    pillar = scene.mesh(Stone=turned([(0.25, 0), (0.16, 0.2), (0.14, 2.8), (0.25, 3)]))
    for x in (8.2, 10.4, 12.6, 14.8):
        scene.place("Pillar", pillar, (x, 8.15, 0))


def linings(scene: Scene) -> None:
    """The bathhouse rings, the library beside it is dead, and the music room lies between."""
    floor, ceiling, high = (0, 0.02), (2.98, 3), (0.02, 2.98)
    inside = (17.1, 21.9)
    west, east = (17.1, 17.12), (21.88, 21.9)
    bath, library = (0.1, 3.9), (4.1, 9.9)
    scene.put("Lining_Bath", Glaze=box(inside, bath, floor) + box(inside, bath, ceiling) + box(east, bath, high) +
              box(inside, (0.1, 0.12), high) + box((18.6, 21.9), (3.88, 3.9), high))
    scene.put("Lining_Library", Carpet=box(inside, library, floor),
              Felt=box(inside, library, ceiling) + box(west, (7.1, 9.9), high) + box(west, (4.1, 5.5), high) +
              box(east, (4.1, 6.2), high) + box((17.1, 18.9), (9.88, 9.9), high) + box((20.3, 21.9), (9.88, 9.9), high))
    scene.put("Rug", Carpet=box((14, 21), (10.6, 15.4), floor))


def build_house(scene: Scene) -> None:
    ground_floor(scene)
    upper_floor(scene)
    floors_and_stair(scene)
    linings(scene)

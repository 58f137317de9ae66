#!/usr/bin/env python3
"""Writes the demo level, assets/demo/house.glb: a house round a courtyard, by a stream."""
import math
from pathlib import Path

from building import UPPER, build_house
from glb import Colour, Scene
from shapes import Point, box, legs, ribbon, turned

COLOURS: dict[str, Colour] = {
    "Brick": (0.55, 0.27, 0.17), "Plaster": (0.85, 0.82, 0.74), "Stone": (0.55, 0.53, 0.48),
    "Tile": (0.16, 0.18, 0.22), "Oak": (0.36, 0.2, 0.08), "Glass": (0.45, 0.68, 0.8),
    "Velvet": (0.45, 0.03, 0.06), "Linen": (0.25, 0.36, 0.5), "Grass": (0.16, 0.3, 0.08),
    "Leaves": (0.07, 0.22, 0.05), "Water": (0.08, 0.3, 0.5), "Glaze": (0.6, 0.8, 0.8),
    "Carpet": (0.4, 0.12, 0.12), "Felt": (0.3, 0.34, 0.26),
}
UP = UPPER[0]


def scatter(scene: Scene, name: str, mesh: int, *places: tuple[Point, float]) -> None:
    for at, degrees in places:
        scene.place(name, mesh, at, degrees)


def furnish(scene: Scene) -> None:
    table = scene.mesh(Oak=legs(0.8, 0.35, 0.7) + box((-0.9, 0.9), (-0.42, 0.42), (0.7, 0.75)))
    scatter(scene, "Table", table, ((3, 7.5, 0), 0), ((3.5, 13, 0), 0), ((2.5, 1.4, 0), 0), ((19.6, 6, 0), 90),
            ((2.2, 14, UP), 0), ((19.5, 3, UP), 90))
    chair = scene.mesh(Oak=legs(0.18, 0.18, 0.42) + box((-0.22, 0.22), (-0.22, 0.22), (0.42, 0.46)) +
                       box((-0.22, 0.22), (-0.22, -0.18), (0.46, 0.9)))
    scatter(scene, "Chair", chair, *[((x, y, 0), turn) for x in (2.5, 3.5) for y, turn in ((6.6, 0), (8.4, 180))],
            ((3.5, 13.9, 0), 180), ((20.6, 6, 0), 90), ((2.2, 13.1, UP), 0), ((18.6, 3, UP), 270),
            ((20.4, 3, UP), 90), ((19.4, 13.6, 0), 330), ((15.4, 14.4, 0), 240), ((16.4, 15, 0), 210))
    sofa = scene.mesh(Linen=box((-1, 1), (-0.38, 0.38), (0, 0.45)) + box((-1, 1), (-0.38, -0.2), (0.45, 0.85)))
    scatter(scene, "Sofa", sofa, ((15.6, 10.9, 0), 0), ((1, 7.5, UP), 270))
    shelf = scene.mesh(Oak=box((-0.8, 0.8), (-0.17, 0.17), (0, 2)))
    scatter(scene, "Bookcase", shelf, ((19.4, 4.3, 0), 0), ((21, 4.3, 0), 0), ((21.7, 8.9, 0), 90),
            ((5.6, 15.7, UP), 0))
    bed = scene.mesh(Oak=box((-0.8, 0.8), (0.95, 1), (0, 1)), Linen=box((-0.8, 0.8), (-1, 0.95), (0, 0.5)))
    scatter(scene, "Bed", bed, ((17.5, 14.85, UP), 0), ((4.5, 1.2, UP), 180))
    piano = scene.mesh(Oak=box((-0.7, 0.7), (0, 0.35), (0, 1.25)) + box((-0.7, 0.7), (-0.25, 0), (0.62, 0.75)))
    scene.place("Piano", piano, (19.9, 14.5, 0), 330)
    scene.put("Counter", Stone=box((0.1, 0.7), (11, 15.9), (0, 0.9)) + box((0.7, 5.5), (15.3, 15.9), (0, 0.9)))
    barrel = scene.mesh(Oak=turned([(0.26, 0), (0.33, 0.45), (0.26, 0.9)]))
    scatter(scene, "Barrel", barrel, ((21.2, 0.8, 0), 0), ((20.2, 0.8, 0), 0), ((21.2, 3, 0), 0), ((0.9, 4, 0), 0))
    scene.place("Crate", scene.mesh(Oak=box((-0.3, 0.3), (-0.3, 0.3), (0, 0.6))), (7.4, 1.2, 0), 20)


def stream_y(x: float) -> float:
    return -5 + 0.9 * math.sin((x - 11.5) / 4)


def landscape(scene: Scene) -> None:
    scene.put("Ground", Grass=box((-5, 27), (-9, 19), (-0.2, -0.01)))
    scene.put("Stream", Water=ribbon([(x, stream_y(x)) for x in range(-5, 28)], 1.8, 0.02))
    scene.put("Path", Stone=box((10.7, 12.3), (-9, -0.1), (-0.01, 0.01)))
    rails = box((10.6, 10.7), (-6.5, -3.5), (0.8, 0.9)) + box((12.3, 12.4), (-6.5, -3.5), (0.8, 0.9))
    posts = [t for x in (10.6, 12.3) for y in (-6.5, -5.05, -3.6) for t in box((x, x + 0.1), (y, y + 0.1), (0, 0.8))]
    scene.put("Bridge", Oak=box((10.6, 12.4), (-6.5, -3.5), (0.03, 0.12)) + rails + posts)
    rock = scene.mesh(Stone=turned([(0.3, -0.01), (0.34, 0.15), (0.15, 0.35)], 5))
    for i, x in enumerate((-3, -0.5, 2.5, 4, 7.5, 14.5, 17, 20.5, 22, 25)):
        scene.place("Rock", rock, (x, stream_y(x) + (1.1 if i % 2 else -1.1), 0), 47 * i)
    fountain = turned([(0.85, 0), (0.95, 0.45)], 16) + turned([(0.12, 0.45), (0.1, 1.1), (0.35, 1.25)])
    scene.place("Fountain", scene.mesh(Stone=fountain, Water=turned([(0.8, 0.45), (0.8, 0.46)], 16)), (13.6, 4.2, 0))
    tree = scene.mesh(Oak=turned([(0.18, -0.01), (0.11, 2.4)], 8),
                      Leaves=turned([(0.5, 2.3), (1.3, 3), (1.1, 3.9), (0.3, 4.6)], 9))
    scatter(scene, "Tree", tree, ((8.6, 3.6, 0), 0), ((-2.6, -1.5, 0), 20), ((5, -2.4, 0), 50), ((24.6, -1.6, 0), 70),
            ((24.6, 9, 0), 10), ((-2.8, 11, 0), 30), ((18, -7.4, 0), 0))


if __name__ == "__main__":
    level = Scene(COLOURS)
    build_house(level)
    furnish(level)
    landscape(level)
    level.write(Path(__file__).resolve().parents[2] / "assets/demo/house.glb")

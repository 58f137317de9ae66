"""Draws paths, levels and leaks over the 3D viewport. It adds nothing to the scene."""
from typing import Any

import blf
import bpy
import gpu
from bpy_extras.view3d_utils import location_3d_to_region_2d
from gpu_extras.batch import batch_for_shader
from mathutils import Vector

from . import choices, figures, hearing, project, session
from .command import Point
from .figures import Colour

PATH, SEEMS_FROM, THROUGH_WALLS = (0.2, 0.95, 1.0, 1.0), (1.0, 1.0, 1.0, 0.9), (0.75, 0.75, 0.75, 0.8)
LEAK, TEXT = (1.0, 0.15, 0.1, 1.0), (1.0, 1.0, 1.0, 1.0)
GAPS_LABELLED = 20
FONT, FONT_SIZE, LINE_PIXELS = 0, 13, 17

handlers: list[Any] = []
# The map that was last drawn, its band and its batch: making thousands of triangles for each redraw would be felt.
drawn_map: list[Any] = [None, None, None]


def draw_lines(points: list[Point], colour: Colour, width: float) -> None:
    if not points:
        return
    shader = gpu.shader.from_builtin("POLYLINE_UNIFORM_COLOR")
    shader.bind()
    shader.uniform_float("viewportSize", gpu.state.viewport_get()[2:])
    shader.uniform_float("lineWidth", width * bpy.context.preferences.system.ui_scale)
    shader.uniform_float("color", colour)
    batch_for_shader(shader, "LINES", {"pos": points}).draw(shader)


def draw_map(levels: hearing.LevelMap, band: int) -> None:
    shader = gpu.shader.from_builtin("FLAT_COLOR")
    if drawn_map[0] is not levels or drawn_map[1] != band:
        points, colours = figures.map_triangles(levels, band)
        drawn_map[:] = levels, band, batch_for_shader(shader, "TRIS", {"pos": points, "color": colours})
    # Walls stand out of the map. The lines, which are drawn without this test, show through them.
    gpu.state.depth_test_set("LESS_EQUAL")
    drawn_map[2].draw(shader)
    gpu.state.depth_test_set("NONE")


def draw_shapes() -> None:
    if not bpy.context.space_data.overlay.show_overlays:
        return
    scene = bpy.context.scene
    gpu.state.blend_set("ALPHA")
    with gpu.matrix.push_pop():
        gpu.matrix.scale_uniform(1 / project.metres_per_unit(scene))
        if session.levels.result and session.levels.result.cells:
            draw_map(session.levels.result, choices.BANDS.index(scene.earshot_settings.band))
        if heard := session.path.result:
            if heard.answer["status"] == "diffracted":
                draw_lines(figures.dashed_lines(heard.listener, heard.answer["virtual_source"]), SEEMS_FROM, 1.5)
            elif "transmitted" in heard.answer:
                draw_lines(figures.dashed_lines(heard.listener, heard.source), THROUGH_WALLS, 2)
            draw_lines(figures.path_lines(heard), PATH, 4)
        if session.leaks.result:
            draw_lines([point for gap in session.leaks.result["gaps"] for point in figures.gap_lines(gap)], LEAK, 3)
    gpu.state.blend_set("NONE")


def write(lines: list[str], x: float, y: float) -> None:
    scale = bpy.context.preferences.system.ui_scale
    blf.size(FONT, FONT_SIZE * scale)
    blf.color(FONT, *TEXT)
    blf.enable(FONT, blf.SHADOW)
    blf.shadow(FONT, 5, 0, 0, 0, 1)
    for index, line in enumerate(lines):
        blf.position(FONT, x, y - index * LINE_PIXELS * scale, 0)
        blf.draw(FONT, line)
    blf.disable(FONT, blf.SHADOW)


def label(lines: list[str], point: Point) -> None:
    context = bpy.context
    place = Vector(point) / project.metres_per_unit(context.scene)
    if (pixel := location_3d_to_region_2d(context.region, context.region_data, place)) is not None:
        write(lines, pixel.x + LINE_PIXELS, pixel.y - LINE_PIXELS)


def draw_legend() -> None:
    scale = bpy.context.preferences.system.ui_scale
    left, bottom, pixels_a_db = 70 * scale, 45 * scale, 4 * scale
    levels = range(figures.QUIETEST_DB, figures.LOUDEST_DB + 1, 15)
    columns = [left + (level - figures.QUIETEST_DB) * pixels_a_db for level in levels]
    shader = gpu.shader.from_builtin("SMOOTH_COLOR")
    points = [(x, y, 0) for x in columns for y in (bottom, bottom + 12 * scale)]
    colours = [figures.colour_of(level) for level in levels for _ in range(2)]
    batch_for_shader(shader, "TRI_STRIP", {"pos": points, "color": colours}).draw(shader)
    for level, x in zip(levels, columns):
        write([str(level)], x - 8 * scale, bottom - LINE_PIXELS * scale)
    write(["dB from the source at 1 m"], left, bottom + 20 * scale)


def draw_labels() -> None:
    if not bpy.context.space_data.overlay.show_overlays:
        return
    if session.levels.result:
        draw_legend()
    if heard := session.path.result:
        label(hearing.heard_in_words(heard.answer), heard.listener)
        if heard.answer["status"] == "diffracted":
            label(["Seems to be here"], heard.answer["virtual_source"])
    if session.leaks.result:
        for number, gap in enumerate(session.leaks.result["gaps"][:GAPS_LABELLED], 1):
            label([f"Gap {number}: {gap['area']:.2g} m²"], gap["centre"])


def attach() -> None:
    for draw, stage in ((draw_shapes, "POST_VIEW"), (draw_labels, "POST_PIXEL")):
        handlers.append(bpy.types.SpaceView3D.draw_handler_add(draw, (), "WINDOW", stage))


def detach() -> None:
    while handlers:
        bpy.types.SpaceView3D.draw_handler_remove(handlers.pop(), "WINDOW")
    drawn_map[:] = None, None, None

"""Uses the add-on on the demo house in a real window, where timers run and panels draw, and takes the manual's picture.

usage: blender --python window.py -- ZIP EARSHOT OUT.png
"""
import fnmatch
import os
import sys
import tomllib
import traceback
from pathlib import Path

import bpy
import numpy
from mathutils import Euler

archive, program, picture = sys.argv[sys.argv.index("--") + 1:]
DEMO = Path(__file__).parents[3] / "assets/demo"


def build_house():
    for thing in list(bpy.data.objects):
        bpy.data.objects.remove(thing)
    numpy.bool = bool  # Blender 3.4's importer needs it.
    bpy.ops.import_scene.gltf(filepath=str(DEMO / "house.glb"))
    for rule in tomllib.loads((DEMO / "house.toml").read_text())["material"]:
        if material := bpy.data.materials.get(rule["match"]):
            material.earshot_settings.material = rule["preset"]
    for door in fnmatch.filter(bpy.data.objects.keys(), "Door_*"):
        bpy.data.objects[door].earshot_settings.role = "door"
        bpy.data.objects[door].earshot_settings.open = door in ("Door_Music", "Door_Front")
    for thing in bpy.data.objects:
        thing.select_set(False)
    bpy.ops.earshot.add_ends()
    settings = bpy.context.scene.earshot_settings
    settings.source.location, settings.listener.location = (19, 13, 1.2), (12.5, 6.5, 1.6)
    settings.show_levels = True
    bpy.context.view_layer.objects.active = bpy.data.objects["Door_Music"]


def arrange_view(area):
    view = area.spaces.active
    view.show_region_ui, view.show_region_toolbar, view.show_gizmo = True, False, False
    view.overlay.show_floor = view.overlay.show_text = view.overlay.show_relationship_lines = False
    view.overlay.show_axis_x = view.overlay.show_axis_y = view.overlay.show_cursor = False
    # From above, with all that is over the ground floor's walls behind the near plane.
    view.region_3d.view_perspective, view.region_3d.view_rotation = "PERSP", Euler((0, 0, 0)).to_quaternion()
    view.region_3d.view_location, view.region_3d.view_distance = (14.5, 7.5, 0), 30
    view.clip_start, view.shading.color_type = 28.1, "MATERIAL"


def steps():
    bpy.ops.preferences.addon_install(filepath=archive)
    bpy.ops.preferences.addon_enable(module="earshot")
    bpy.context.preferences.addons["earshot"].preferences.program = program
    from earshot import panels, session
    # No script can choose the sidebar's tab, so the other tabs go.
    for panel in bpy.types.Panel.__subclasses__():
        if panel.is_registered and getattr(panel, "bl_region_type", "") == "UI" and panel not in panels.CLASSES:
            bpy.utils.unregister_class(panel)
    window = bpy.context.window_manager.windows[0]
    area = next(area for area in window.screen.areas if area.type == "VIEW_3D")
    with bpy.context.temp_override(window=window, area=area):
        build_house()
        arrange_view(area)
        bpy.ops.earshot.bake()
        bpy.ops.screen.screen_full_area()
    assert session.baking.is_running
    while not (session.path.result and session.levels.result):
        assert not any(task.fault for task in session.TASKS.values()), session.TASKS
        yield
    assert session.path.result.answer["status"] == "diffracted"
    yield
    with bpy.context.temp_override(window=window):
        bpy.ops.wm.redraw_timer(type="DRAW_WIN_SWAP", iterations=1)
        bpy.ops.screen.screenshot(filepath=picture)


def advance(work=steps()):
    try:
        next(work)
        return 0.2
    except StopIteration:
        bpy.ops.wm.quit_blender()
    except Exception:
        traceback.print_exc()
        os._exit(1)


bpy.context.preferences.view.show_splash = bpy.context.preferences.view.use_save_prompt = False
bpy.app.timers.register(advance)

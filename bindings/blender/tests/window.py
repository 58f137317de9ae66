"""Uses the add-on on the demo house in a real window, where timers run and panels draw, and takes the manual's picture.

usage: blender --enable-event-simulate --python window.py -- ZIP EARSHOT OUT.png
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
    settings.source.location, settings.listener.location = (19, 13, 1.2), (11, 7, 1.6)
    settings.show_levels = True
    bpy.context.view_layer.objects.active = bpy.data.objects["Door_Music"]


def arrange_view(area):
    view = area.spaces.active
    view.show_region_ui, view.show_gizmo = True, False
    view.overlay.show_floor = view.overlay.show_text = view.overlay.show_relationship_lines = False
    view.overlay.show_axis_x = view.overlay.show_axis_y = view.overlay.show_cursor = False
    # From above, with all that is over the ground floor's walls behind the near plane.
    view.region_3d.view_perspective, view.region_3d.view_rotation = "PERSP", Euler((0, 0, 0)).to_quaternion()
    view.region_3d.view_location, view.region_3d.view_distance = (12.5, 7.5, 0), 28
    view.clip_start, view.shading.color_type = 26.1, "MATERIAL"


def open_the_tab(window):
    """No script can choose a sidebar's tab, so this clicks down their column until the add-on's panel is drawn."""
    from earshot import panels
    drawn = []
    panels.EARSHOT_PT_level.append(lambda panel, context: drawn.append(panel))
    sidebar = next(region for region in window.screen.areas[0].regions if region.type == "UI")
    for down in range(190, 400, 30):
        place = {"x": sidebar.x + sidebar.width - 10, "y": sidebar.y + sidebar.height - down}
        for kind, value in (("MOUSEMOVE", "NOTHING"), ("LEFTMOUSE", "PRESS"), ("LEFTMOUSE", "RELEASE")):
            window.event_simulate(kind, value, **place)
            yield
        if drawn:
            return
    raise AssertionError("the tab was not found")


def steps():
    bpy.ops.preferences.addon_install(filepath=archive)
    bpy.ops.preferences.addon_enable(module="earshot")
    bpy.context.preferences.addons["earshot"].preferences.program = program
    from earshot import session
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
    yield from open_the_tab(window)
    with bpy.context.temp_override(window=window):
        bpy.ops.wm.redraw_timer(type="DRAW_WIN_SWAP", iterations=1)
        bpy.ops.screen.screenshot(filepath=picture)
        # What the picture does not show must draw too.
        bpy.ops.earshot.find_leaks(between=True, wait=True)
        assert session.leaks.result["gaps"]
        bpy.data.materials["Oak"].earshot_settings.own_values = True
        bpy.data.objects["Door_Music"].earshot_settings.sound = "file"
        session.walking.fault = "A fault, in enough words to need a second line"
        bpy.ops.wm.redraw_timer(type="DRAW_WIN_SWAP", iterations=1)


def advance(work=steps()):
    try:
        next(work)
        return 0.2
    except StopIteration:
        sys.stdout.flush()
        os._exit(0)  # Quitting would leave a recovery file behind.
    except Exception:
        traceback.print_exc()
        os._exit(1)


bpy.context.preferences.view.show_splash = bpy.context.preferences.view.use_save_prompt = False
bpy.app.timers.register(advance)

"""Renders what the scene's camera hears along its animation."""
import time
from pathlib import Path
from typing import Any

import bpy
from mathutils import Matrix

from . import bake, command, project
from .command import Fault, Steps
from .scenario import Track, scenario_text

STRIP_NAME = "Earshot walk"
# Frames are sampled for this long at a time, which is too short for the editor to feel stuck.
SECONDS_A_STEP = 0.05


def sound_of(thing: bpy.types.Object) -> dict[str, Any]:
    settings = thing.earshot_settings
    if settings.sound != "file":
        return {"synth": settings.sound}
    if not settings.sound_file:
        raise Fault(f'"{thing.name}" is set to play a file, but has none.')
    return {"audio": str(project.full_path(settings.sound_file)), "loop": settings.loop}


def pose_of(thing: bpy.types.Object, scene: bpy.types.Scene) -> Matrix:
    return Matrix.LocRotScale(project.position_of(thing, scene), thing.matrix_world.decompose()[1], None)


def sample(scene: bpy.types.Scene, camera: Track, sources: dict[str, Track], doors: dict[str, Track]) -> None:
    camera.poses.append(pose_of(scene.camera, scene))
    for tracks, setting in ((sources, "gain_db"), (doors, "open")):
        for name, track in tracks.items():
            track.poses.append(pose_of(scene.objects[name], scene))
            track.values.append(getattr(scene.objects[name].earshot_settings, setting))


def record(scene_name: str, movers: list[str]) -> Steps[str]:
    """Returns the scenario. It holds names between steps, as an undo makes Blender's objects invalid."""
    scene = bpy.data.scenes[scene_name]
    sources = {thing.name: Track(sound_of(thing)) for thing in scene.objects if thing.earshot_settings.sound != "none"}
    if not sources:
        raise Fault("Nothing plays. Select an empty, and give it a sound in the Object panel.")
    doors = {thing.name: Track({"name": thing.name}) for thing in project.movers(scene, movers)}
    camera = Track()
    frames = range(scene.frame_start, scene.frame_end + 1)
    frame_time = scene.render.fps_base / scene.render.fps
    while len(camera.poses) < len(frames):
        yield f"Following the camera: {len(camera.poses) / len(frames):.0%}"
        scene = bpy.data.scenes.get(scene_name)
        if scene is None or scene.camera is None or any(name not in scene.objects for name in (*sources, *doors)):
            raise Fault("An object of the walk was renamed or removed. Render it again.")
        pause = time.monotonic() + SECONDS_A_STEP
        with bake.frame_kept(scene):
            for frame in frames[len(camera.poses):]:
                scene.frame_set(frame)
                sample(scene, camera, sources, doors)
                if time.monotonic() > pause:
                    break
    return scenario_text(camera, list(sources.values()), list(doors.values()), frame_time)


def add_strip(scene: bpy.types.Scene, sound: Path) -> None:
    editor = scene.sequence_editor or scene.sequence_editor_create()
    strips = editor.strips if hasattr(editor, "strips") else editor.sequences  # Renamed in Blender 4.4.
    if earlier := strips.get(STRIP_NAME):
        strips.remove(earlier)
    strips.new_sound(STRIP_NAME, str(sound), max((strip.channel for strip in strips), default=0) + 1, scene.frame_start)


def render(scene: bpy.types.Scene) -> Steps[list[str]]:
    """Returns a line of results, then the warnings."""
    if scene.camera is None:
        raise Fault("The scene has no camera to walk with.")
    program, baked = project.program(), project.existing_baked_file(scene)
    name, layout, wants_strip = scene.name, scene.earshot_settings.layout, scene.earshot_settings.add_strip
    scenario, sound = baked.with_suffix(".walk.toml"), baked.with_suffix(".walk.wav")
    level = yield from bake.describe(program, baked)
    scenario.write_text((yield from record(name, level.movers)), "utf-8")
    words = [program, "render", str(baked), str(scenario), f"--layout={layout}", f"--output={sound}"]
    output = yield from command.run(words, "Rendering")
    # The sequencer would play AmbiX's channels as if they were loudspeakers'.
    if wants_strip and layout != "ambix3" and name in bpy.data.scenes:
        add_strip(bpy.data.scenes[name], sound)
    return [f"Rendered {sound.name}", *output.warnings]

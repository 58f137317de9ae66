"""From the open scene to a baked file."""
import contextlib
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

import bpy

from . import command, export, project
from .command import Fault, Point, Steps

NAMES_IN_A_WARNING = 5


@dataclass(frozen=True)
class Level:
    """What a baked file says of itself."""
    low: Point
    high: Point
    movers: list[str]


@contextlib.contextmanager
def frame_kept(scene: bpy.types.Scene) -> Iterator[None]:
    frame, subframe = scene.frame_current, scene.frame_subframe
    try:
        yield
    finally:
        if (frame, subframe) != (scene.frame_current, scene.frame_subframe):
            scene.frame_set(frame, subframe=subframe)


@contextlib.contextmanager
def kept_objects_shown(scene: bpy.types.Scene) -> Iterator[None]:
    """Blender does not evaluate what is hidden, so such objects join the scene's own collection for a moment."""
    kept = [thing for thing in scene.objects if export.has_role(thing, "keep") and not thing.visible_get()]
    with contextlib.ExitStack() as undo:
        for thing in kept:
            if thing not in scene.collection.objects.values():
                scene.collection.objects.link(thing)
                undo.callback(scene.collection.objects.unlink, thing)
            bpy.context.view_layer.update()
            undo.callback(setattr, thing, "hide_viewport", thing.hide_viewport)
            undo.callback(thing.hide_set, thing.hide_get())
            thing.hide_viewport = False
            thing.hide_set(False)
        yield


def write_level(scene: bpy.types.Scene, file: Path) -> list[str]:
    """Writes the glTF, and returns warnings. It is of the first frame, so that the playhead does not change a bake."""
    with frame_kept(scene), kept_objects_shown(scene):
        if scene.frame_current_final != scene.frame_start:
            scene.frame_set(scene.frame_start)
        level = export.export(scene, bpy.context.evaluated_depsgraph_get())
    unfinished = file.with_name(f"{file.name}.part")
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        unfinished.write_bytes(level.file)
        unfinished.replace(file)
    except OSError as fault:
        raise Fault(f"{file} cannot be written: {fault.strerror}") from fault
    more = len(level.hidden) - NAMES_IN_A_WARNING
    names = ", ".join(level.hidden[:NAMES_IN_A_WARNING]) + (f" and {more} more" if more > 0 else "")
    return [f"Hidden, and so not baked: {names}"] if names else []


def bake(scene: bpy.types.Scene) -> Steps[list[str]]:
    """Returns a line of results, then the warnings."""
    program, baked = project.program(), project.baked_file(scene)
    # Not plain .glb, which may be the game's own export.
    level = baked.with_suffix(".acoustics.glb")
    words = [program, "bake", str(level), f"--output={baked}", f"--cache={Path(bpy.app.tempdir, 'earshot-cache')}"]
    if scene.earshot_settings.settings_file:
        words.append(f"--settings={project.full_path(scene.earshot_settings.settings_file)}")
    warnings = write_level(scene, level)
    output = yield from command.run(words, "Baking")
    warnings += [warning.removeprefix(f"{level}: ") for warning in output.warnings]
    return [f"Baked {baked.name}, {baked.stat().st_size / 1000:,.0f} kB", *warnings]


def describe(program: str, baked: Path) -> Steps[Level]:
    output = yield from command.run([program, "info", str(baked), "--json"], "Reading")
    info = json.loads(output.text)
    if not info["has_level"]:
        raise Fault(f"{baked} holds no level. Bake it again.")
    return Level(info["low"], info["high"], info["movers"])

"""Where a scene's files are, and its places in the command's terms."""
import shutil
from pathlib import Path

import bpy

from . import choices
from .command import Fault, Point


def program() -> str:
    given = bpy.context.preferences.addons[__package__].preferences.program
    found = shutil.which(str(full_path(given)) if given else "earshot")
    if found is None:
        cause = f"{given} is not a program" if given else "The earshot program is not on the PATH"
        raise Fault(f"{cause}. Say where it is in Preferences > Add-ons > Earshot.")
    return found


def full_path(given: str) -> Path:
    """Blender starts a path with // when it is relative to the .blend file."""
    if given.startswith("//") and not bpy.data.filepath:
        raise Fault(f"{given} is relative to the .blend file, so save that first.")
    return Path(bpy.path.abspath(given)).expanduser().absolute()


def baked_file(scene: bpy.types.Scene) -> Path:
    blend = Path(bpy.data.filepath or Path(bpy.app.tempdir, "untitled.blend"))
    name = blend.stem if len(bpy.data.scenes) == 1 else f"{blend.stem}-{bpy.path.clean_name(scene.name)}"
    given = scene.earshot_settings.output
    chosen = full_path(given) if given else blend.parent
    if chosen.is_dir() or given.endswith(("/", "\\")):
        return chosen / f"{name}.earshot"
    return chosen if chosen.suffix == ".earshot" else chosen.with_name(f"{chosen.name}.earshot")


def existing_baked_file(scene: bpy.types.Scene) -> Path:
    file = baked_file(scene)
    if not file.is_file():
        raise Fault("Bake the level first.")
    return file


def metres_per_unit(scene: bpy.types.Scene) -> float:
    units = scene.unit_settings
    return 1.0 if units.system == "NONE" else choices.rounded(units.scale_length)


def position_of(thing: bpy.types.Object, scene: bpy.types.Scene) -> Point:
    x, y, z = thing.matrix_world.translation * metres_per_unit(scene)
    return x, y, z


def movers(scene: bpy.types.Scene, baked_names: list[str]) -> list[bpy.types.Object]:
    """The objects that the baked file knows as doors or movers."""
    return [scene.objects[name] for name in baked_names if name in scene.objects]

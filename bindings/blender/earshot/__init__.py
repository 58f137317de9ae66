"""Earshot in Blender. It writes the level as glTF, and leaves all acoustics to the earshot command."""
import bpy

from . import operators, overlay, panels, properties, session

bl_info = {
    "name": "Earshot",
    "description": "Bake a level's acoustics, see how sound travels through it, and hear a walk",
    "version": (0, 1, 0),
    "blender": (3, 4, 0),
    "location": "3D Viewport > Sidebar > Earshot",
    "category": "Scene",
}

CLASSES = (*properties.CLASSES, *operators.CLASSES, *panels.CLASSES)


def register() -> None:
    for each in CLASSES:
        bpy.utils.register_class(each)
    properties.attach()
    session.begin()
    overlay.attach()


def unregister() -> None:
    overlay.detach()
    session.end()
    properties.detach()
    for each in reversed(CLASSES):
        bpy.utils.unregister_class(each)

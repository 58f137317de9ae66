"""Builds small levels in the running Blender, and asks the command about them."""
import json
import struct
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import bpy
import numpy
from earshot import project, session

BOX_FACES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def add(name, data=None, at=(0, 0, 0), parent=None, collection=None):
    thing = bpy.data.objects.new(name, data)
    thing.location, thing.parent = at, parent
    (collection or bpy.context.scene.collection).objects.link(thing)
    return thing


def box(name, low, high, **more):
    """Its origin is its lowest corner."""
    x, y, z = (b - a for a, b in zip(low, high))
    mesh = bpy.data.meshes.new(name)
    mesh.from_pydata([(i, j, k) for i in (0, x) for j in (0, y) for k in (0, z)], [], BOX_FACES)
    return add(name, mesh, low, **more)


def two_rooms():
    """West and east of x = 4, with a leaf in the doorway from y = 3 to 4, a source and a listener."""
    for name, low, high in [
            ("Floor", (0, 0, -0.2), (8, 5, 0)), ("Roof", (0, 0, 3), (8, 5, 3.2)),
            ("West", (-0.2, 0, 0), (0, 5, 3)), ("East", (8, 0, 0), (8.2, 5, 3)),
            ("South", (0, -0.2, 0), (8, 0, 3)), ("North", (0, 5, 0), (8, 5.2, 3)),
            ("Wall", (3.9, 0, 0), (4.1, 3, 3)), ("Post", (3.9, 4, 0), (4.1, 5, 3)),
            ("Lintel", (3.9, 3, 2), (4.1, 4, 3)), ("Leaf", (3.97, 3, 0), (4.03, 4, 2))]:
        box(name, low, high)
    settings = bpy.context.scene.earshot_settings
    settings.source, settings.listener = add("Source", at=(2, 1, 1.5)), add("Listener", at=(6, 1, 1.5))
    return bpy.data.objects


def earshot(*words):
    return subprocess.run([project.program(), *map(str, words)], check=True, capture_output=True, text=True).stdout


def settle():
    """Does the timer's work, as a Blender without a window runs no timers."""
    bpy.context.view_layer.update()
    while session.tick() == session.BUSY_TICK:
        time.sleep(0.01)


def stereo_samples(file):
    data = file.read_bytes()
    start = data.index(b"data")
    return numpy.frombuffer(data, "<f4", struct.unpack_from("<I", data, start + 4)[0] // 4, start + 8).reshape(-1, 2)


class Case(unittest.TestCase):
    def setUp(self):
        bpy.ops.wm.read_homefile(use_empty=True)
        self.scene = bpy.context.scene
        self.settings = self.scene.earshot_settings
        folder = tempfile.TemporaryDirectory(prefix="Bob's \"level\" $ü ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.baked = self.folder / "level.earshot"
        bpy.ops.wm.save_as_mainfile(filepath=str(self.folder / "level.blend"))

    def bake(self):
        bpy.ops.earshot.bake(wait=True)
        return json.loads(earshot("info", self.baked, "--json"))

    def use_program(self, script):
        program = self.folder / "program"
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o700)
        preferences = bpy.context.preferences.addons["earshot"].preferences
        self.addCleanup(setattr, preferences, "program", preferences.program)
        preferences.program = str(program)

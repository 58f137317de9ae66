"""Installs the zip as a user does, and runs the tests on what was installed. scripts/checks/blender.sh starts it."""
import sys
import unittest
from pathlib import Path

import bpy

archive, program, *patterns = sys.argv[sys.argv.index("--") + 1:]
bpy.ops.preferences.addon_install(filepath=archive)
bpy.ops.preferences.addon_enable(module="earshot")
bpy.context.preferences.addons["earshot"].preferences.program = program

loader = unittest.TestLoader()
loader.testNamePatterns = [f"*{pattern}*" for pattern in patterns] or None
result = unittest.TextTestRunner(sys.stderr, verbosity=2).run(loader.discover(str(Path(__file__).parent)))
bpy.ops.preferences.addon_disable(module="earshot")
assert not hasattr(bpy.types.Object, "earshot_settings")
assert result.wasSuccessful() and result.testsRun > 0

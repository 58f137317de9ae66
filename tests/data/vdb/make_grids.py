#!/usr/bin/python3
"""Writes the files beside it as another tool would, with Debian's python3-openvdb."""
import math
from pathlib import Path

import pyopenvdb as vdb  # type: ignore[import]

HERE = Path(__file__).parent

sphere = vdb.createLevelSetSphere(0.8, center=(1, 2, 3), voxelSize=0.125, halfWidth=2)
sphere.name = "surface"
vdb.write(str(HERE / "level-set.vdb"), [sphere])

fog = vdb.FloatGrid()
fog.name, fog.gridClass, fog.transform = "density", vdb.GridClass.FOG_VOLUME, vdb.createLinearTransform(0.2)
fog.fill((0, 0, 0), (15, 7, 7), 0.3)
fog.fill((0, 0, 20), (1, 1, 21), 0.0001)
wind = vdb.Vec3SGrid()
wind.name = "wind"
wind.fill((0, 0, 0), (1, 1, 1), (1, 0, 0))
vdb.write(str(HERE / "fog.vdb"), [fog, wind])

shell = vdb.BoolGrid()
shell.name, shell.transform = "shell", vdb.createLinearTransform(0.07)
shell.transform.rotate(math.radians(30), vdb.Axis.Z)
shell.fill((-12, -12, -12), (12, 12, 12), True)
shell.fill((-11, -11, -11), (11, 11, 11), False, False)
vdb.write(str(HERE / "turned-mask.vdb"), [shell])

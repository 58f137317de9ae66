"""Bakes each file that export_level.py wrote, and holds it against a bake of the triangles that Blender showed.

usage: compare_bakes.py EARSHOT FOLDER
"""
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np

FORMATS = {".glb", ".gltf", ".fbx", ".obj", ".dae", ".x3d", ".stl", ".ply"}


def bake(earshot: str, mesh: Path) -> tuple[Any, bytes]:
    baked, report = mesh.with_name("baked.earshot"), mesh.with_name("report.json")
    # The reverb samples the triangles in their order, which each exporter chooses for itself.
    flags = ["--voxels-only", "--no-reverb", "--no-hrtf", "--layout", "stereo", "-q", "--warnings-as-errors"]
    subprocess.run([earshot, "bake", str(mesh), *flags, "--report", str(report), "-o", str(baked)], check=True)
    return json.loads(report.read_text())["level"], baked.read_bytes()


def main(earshot: str, folder: Path) -> int:
    exports = sorted(path for path in folder.iterdir() if path.suffix in FORMATS and path.stem != "shown")
    corners = np.load(folder / "shown.npy")
    faces = ("".join(f"v {x} {z} {-y}\n" for x, y, z in triangle) + "f -3 -2 -1\n" for triangle in corners)
    (folder / "shown.obj").write_text("".join(faces))
    right, right_bytes = bake(earshot, folder / "shown.obj")
    failures = 0
    for mesh in exports:
        level, baked = bake(earshot, mesh)
        # X3D's angles have six decimals, which can move a surface into the next voxel.
        is_near = mesh.suffix == ".x3d" and all(np.allclose(level[key], right[key], rtol=1e-3) for key in right)
        holds = (baked == right_bytes or is_near) and level["triangles"] == len(corners)
        print(f"ok   {mesh.name}" if holds else f"FAIL {mesh.name}: {level}, and not {right}")
        failures += not holds
    return 1 if failures or not exports else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2])))

"""Runs in Blender. Builds a level of awkward objects, saves the triangles that Blender shows, and writes the level with
every exporter.

usage: blender --background --factory-startup --python export_level.py -- FOLDER
"""
import importlib
import sys
from pathlib import Path
from typing import Any

import numpy as np

bpy: Any = importlib.import_module("bpy")
Triple = tuple[float, float, float]


def box_mesh(name: str, size: Triple) -> Any:
    """With a corner at its origin and one corner pulled out, so that no mirror image or turn of it looks the same."""
    corners = [[size[0] * (i & 1), size[1] * (i >> 1 & 1), size[2] * (i >> 2)] for i in range(8)]
    corners[7][2] += 0.7
    quads = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]
    return mesh_of(name, corners, [face for a, b, c, d in quads for face in ((a, b, c), (a, c, d))])


def mesh_of(name: str, corners: list[list[float]], faces: list[Any]) -> Any:
    mesh = bpy.data.meshes.new(name)
    mesh.from_pydata(corners, [], faces)
    mesh.materials.append(bpy.data.materials.get("Brick") or bpy.data.materials.new("Brick"))
    return mesh


def add(name: str, data: Any, location: Triple, **properties: Any) -> Any:
    thing = bpy.data.objects.new(name, data)
    bpy.context.scene.collection.objects.link(thing)
    for key, value in {"location": location, **properties}.items():
        setattr(thing, key, value)
    return thing


def add_skinned_wall() -> None:
    """Two bones, one turned and one moved, share its corners."""
    rig = add("Rig", bpy.data.armatures.new("Rig"), (14, 9, 0), rotation_euler=(0, 0, 0.4))
    bpy.context.view_layer.objects.active = rig
    bpy.ops.object.mode_set(mode="EDIT")
    for name, height in (("Low", 0), ("High", 1.5)):
        bone = rig.data.edit_bones.new(name)
        bone.head, bone.tail = (0, 0, height), (0, 0, height + 1.5)
    rig.data.edit_bones["High"].parent = rig.data.edit_bones["Low"]
    bpy.ops.object.mode_set(mode="OBJECT")
    wall = add("Skinned", box_mesh("Skinned", (3, 0.4, 3)), (0.5, 0.3, 0), parent=rig)
    low, high = (wall.vertex_groups.new(name=name) for name in ("Low", "High"))
    low.add([0, 1, 2, 3], 1, "REPLACE")
    low.add([4, 5, 6, 7], 0.25, "REPLACE")
    high.add([4, 5, 6, 7], 0.75, "REPLACE")
    wall.modifiers.new("Rig", "ARMATURE").object = rig
    rig.pose.bones["Low"].location = (1, 0.5, 0)
    rig.pose.bones["High"].rotation_quaternion = (0.95, 0.2, 0.24, 0)


def build_level() -> None:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    outline = [(0, 0), (2, 0), (2, 2.1), (3, 2.1), (3, 0), (6, 0), (6, 3), (0, 3)]
    add("Doorway", mesh_of("Doorway", [[0, y, z] for y, z in outline], [range(8)]), (1.03, 1.02, 0.04))
    crate = box_mesh("Crate", (1, 2, 1.5))
    add("Crate", crate, (3.02, 1.03, 0.04))
    add("Linked", crate, (7, 1, 0.5), rotation_euler=(0.3, 0.2, 0.9))
    add("Mirrored", crate, (11, 1.03, 0.04), scale=(-1.3, 1, 1), rotation_euler=(0, 0, 0.2))
    parent = add("Stretched", None, (4, 8, 0.3), scale=(2, 2, 2), rotation_euler=(0, 0.1, 0.5))
    add("Child", crate, (1, 0, 0), parent=parent, rotation_euler=(0.2, 0, 0.6), scale=(0.5, 0.6, 0.7))
    add("Hidden", crate, (16, 1, 0), hide_viewport=True, hide_render=True)
    add("Shrunk", crate, (19, 3, 1), scale=(0, 0, 0))
    add("Pillar_LOD0", box_mesh("Pillar_LOD0", (1, 1, 3)), (1.03, 12.03, 0.04))
    add("Pillar_LOD1", box_mesh("Pillar_LOD1", (1.6, 1.6, 3)), (0.7, 11.7, 0))
    add("UCX_Crate_00", box_mesh("UCX_Crate_00", (1.6, 2.6, 2)), (2.7, 0.7, 0))
    add_skinned_wall()
    bpy.context.view_layer.update()


def shown_triangles() -> Any:
    """Blender shows the coarse pillar and the hull too, but a game does not."""
    found = []
    for instance in bpy.context.evaluated_depsgraph_get().object_instances:
        thing = instance.object
        if thing.type != "MESH" or thing.name in ("Pillar_LOD1", "UCX_Crate_00", "Shrunk"):
            continue
        mesh = thing.to_mesh()
        mesh.calc_loop_triangles()
        found += [[instance.matrix_world @ mesh.vertices[i].co for i in face.vertices] for face in mesh.loop_triangles]
    return np.array(found)


def export_all(folder: Path) -> None:
    def to(name: str) -> str:
        return str(folder / name)

    # Blender 3.4's glTF exporter uses a name that NumPy has since dropped.
    setattr(np, "bool", bool)
    gltf = {"use_visible": True, "export_apply": True, "export_current_frame": True}
    bpy.ops.export_scene.gltf(filepath=to("level.glb"), **gltf)
    bpy.ops.export_scene.gltf(filepath=to("level.gltf"), export_format="GLTF_SEPARATE", **gltf)
    # FBX says what is hidden. The other exporters must be told to leave it out.
    bpy.ops.export_scene.fbx(filepath=to("level.fbx"), bake_anim=False)
    bpy.ops.export_scene.fbx(filepath=to("z-up.fbx"), axis_up="Z", axis_forward="Y", bake_anim=False,
                             apply_scale_options="FBX_SCALE_ALL")
    bpy.ops.wm.obj_export(filepath=to("level.obj"))
    if hasattr(bpy.types, "WM_OT_collada_export"):
        bpy.ops.wm.collada_export(filepath=to("level.dae"))
    bpy.ops.export_scene.x3d(filepath=to("level.x3d"), use_mesh_modifiers=True)
    # These formats have no names, so what a game does not show is taken out first.
    for name in ("Pillar_LOD1", "UCX_Crate_00", "Hidden"):
        bpy.data.objects.remove(bpy.data.objects[name])
    for as_text, kind in ((False, "binary"), (True, "text")):
        bpy.ops.export_mesh.stl(filepath=to(f"{kind}.stl"), ascii=as_text)
        bpy.ops.export_mesh.ply(filepath=to(f"{kind}.ply"), use_ascii=as_text)


if __name__ == "__main__":
    output = Path(sys.argv[sys.argv.index("--") + 1])
    build_level()
    np.save(output / "shown.npy", shown_triangles())
    export_all(output)

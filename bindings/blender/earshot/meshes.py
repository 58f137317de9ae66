"""Copies evaluated meshes into a glTF file, each once however often it is placed."""
from typing import Any

import bpy
import numpy

from . import choices
from .command import Fault
from .glb import Glb, labelled


def column(rows: Any, name: str, kind: Any, width: int) -> Any:
    values = numpy.empty(len(rows) * width, kind)
    rows.foreach_get(name, values)
    return values.reshape(-1, width)


class Meshes:
    def __init__(self, file: Glb) -> None:
        self.file = file
        self.meshes: dict[tuple[Any, ...], int | None] = {}
        self.materials: dict[str, int] = {}

    def material_index(self, material: bpy.types.Material) -> int | None:
        if material is None:
            return None
        if material.name_full not in self.materials:
            entry = labelled(material.name, choices.of(material.original))
            self.materials[material.name_full] = self.file.add("materials", entry)
        return self.materials[material.name_full]

    def index_of(self, thing: bpy.types.Object, shear: Any) -> int | None:
        """None for a mesh with no faces. `shear` is a matrix to apply to the points, or None."""
        materials = [self.material_index(slot.material) for slot in thing.material_slots] or [None]
        if shear is not None:
            return self.copy(thing, materials, shear)
        key = (thing.data.as_pointer(), *materials)
        if key not in self.meshes:
            self.meshes[key] = self.copy(thing, materials, None)
        return self.meshes[key]

    def copy(self, thing: bpy.types.Object, materials: list[int | None], shear: Any) -> int | None:
        mesh = thing.to_mesh()
        try:
            mesh.calc_loop_triangles()
            points = column(mesh.vertices, "co", numpy.float32, 3)
            triangles = column(mesh.loop_triangles, "vertices", numpy.uint32, 3)
            slots = column(mesh.loop_triangles, "material_index", numpy.int32, 1).ravel().clip(0, len(materials) - 1)
        finally:
            thing.to_mesh_clear()
        if shear is not None:
            points = (points @ numpy.array(shear).T).astype(numpy.float32)
        if not numpy.isfinite(points).all():
            raise Fault(f'"{thing.name}" has a vertex whose position is not a number.')
        primitives = []
        for slot in numpy.unique(slots):
            used, corners = numpy.unique(triangles[slots == slot].ravel(), return_inverse=True)
            primitives.append(self.file.primitive(points[used], corners.astype(numpy.uint32), materials[slot]))
        return self.file.add("meshes", {"name": thing.data.name, "primitives": primitives}) if primitives else None

"""A binary glTF file of triangles, names and choices."""
import json
import struct
from dataclasses import dataclass, field
from typing import Any

from .choices import KEY

FLOAT, UNSIGNED_INT = 5126, 5125


@dataclass
class Node:
    name: str = ""
    choices: dict[str, Any] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)
    mesh: int | None = None
    matrix: list[float] | None = None  # Column by column.


def labelled(name: str, choices: dict[str, Any]) -> dict[str, Any]:
    return {**({"name": name} if name else {}), **({"extras": {KEY: choices}} if choices else {})}


class Glb:
    def __init__(self) -> None:
        self.tables: dict[str, list[dict[str, Any]]] = {}
        self.data = bytearray()

    def add(self, table: str, entry: dict[str, Any]) -> int:
        entries = self.tables.setdefault(table, [])
        entries.append(entry)
        return len(entries) - 1

    def add_accessor(self, values: Any, **fields: Any) -> int:
        view = self.add("bufferViews", {"buffer": 0, "byteOffset": len(self.data), "byteLength": values.nbytes})
        self.data += values.tobytes()
        return self.add("accessors", {"bufferView": view, "count": len(values), **fields})

    def primitive(self, points: Any, corners: Any, material: int | None) -> dict[str, Any]:
        """From NumPy arrays: rows of three float32, and three uint32 for each triangle."""
        positions = self.add_accessor(points, componentType=FLOAT, type="VEC3", min=points.min(axis=0).tolist(),
                                      max=points.max(axis=0).tolist())
        indices = self.add_accessor(corners, componentType=UNSIGNED_INT, type="SCALAR")
        return {"attributes": {"POSITION": positions}, "indices": indices,
                **({} if material is None else {"material": material})}

    def add_node(self, node: Node) -> int:
        children = [self.add_node(child) for child in node.children]
        fields = {"children": children or None, "mesh": node.mesh, "matrix": node.matrix}
        given = {key: value for key, value in fields.items() if value is not None}
        return self.add("nodes", {**labelled(node.name, node.choices), **given})

    def finish(self, scene: Node) -> bytes:
        self.add("scenes", {**labelled(scene.name, scene.choices), "nodes": [self.add_node(n) for n in scene.children]})
        self.add("buffers", {"byteLength": len(self.data)})
        document = {"asset": {"version": "2.0", "generator": "Earshot for Blender"}, "scene": 0, **self.tables}
        text = json.dumps(document, separators=(",", ":"), default=str).encode()
        text += b" " * (-len(text) % 4)
        chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(self.data), b"BIN\0")
        return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks) + len(self.data)) + chunks + self.data

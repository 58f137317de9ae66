"""Collects named, placed meshes and writes them as binary glTF."""
import json
import math
import struct
from pathlib import Path

from shapes import Point, Triangle

Colour = tuple[float, float, float]


def y_up(point: Point) -> Point:
    return (point[0], point[2], -point[1])


class Scene:
    def __init__(self, colours: dict[str, Colour]) -> None:
        self.colours = colours
        self.binary = b""
        self.lists: dict[str, list[object]] = {"nodes": [], "meshes": [], "accessors": [], "bufferViews": []}

    def add(self, name: str, item: object) -> int:
        self.lists[name].append(item)
        return len(self.lists[name]) - 1

    def accessor(self, data: bytes, description: dict[str, object]) -> int:
        view = self.add("bufferViews", {"buffer": 0, "byteOffset": len(self.binary), "byteLength": len(data)})
        self.binary += data + bytes(-len(data) % 4)
        description["bufferView"] = view
        return self.add("accessors", description)

    def primitive(self, material: str, triangles: list[Triangle]) -> object:
        numbers: dict[Point, int] = {}
        indices = [numbers.setdefault(y_up(p), len(numbers)) for triangle in triangles for p in triangle]
        data = b"".join(struct.pack("<3f", *point) for point in numbers)
        axes = list(zip(*struct.iter_unpack("<3f", data)))
        bounds = {"min": [min(axis) for axis in axes], "max": [max(axis) for axis in axes]}
        positions = self.accessor(data, {"componentType": 5126, "type": "VEC3", "count": len(numbers), **bounds})
        corners = self.accessor(struct.pack(f"<{len(indices)}H", *indices),
                                {"componentType": 5123, "type": "SCALAR", "count": len(indices)})
        material_index = list(self.colours).index(material)
        return {"attributes": {"POSITION": positions}, "indices": corners, "material": material_index}

    def mesh(self, **parts: list[Triangle]) -> int:
        """Each keyword is a material."""
        return self.add("meshes", {"primitives": [self.primitive(*part) for part in parts.items()]})

    def place(self, name: str, mesh: int, at: Point = (0, 0, 0), degrees: float = 0) -> None:
        half = math.radians(degrees) / 2
        rotation = (0, math.sin(half), 0, math.cos(half))
        self.add("nodes", {"name": name, "mesh": mesh, "translation": y_up(at), "rotation": rotation})

    def put(self, name: str, **parts: list[Triangle]) -> None:
        self.place(name, self.mesh(**parts))

    def write(self, file: Path) -> None:
        materials = [{"name": name, "pbrMetallicRoughness": {"baseColorFactor": [*colour, 1], "metallicFactor": 0}}
                     for name, colour in self.colours.items()]
        document = {"asset": {"version": "2.0", "generator": "Earshot"}, "scene": 0,
                    "scenes": [{"nodes": list(range(len(self.lists["nodes"])))}], "materials": materials,
                    "buffers": [{"byteLength": len(self.binary)}], **self.lists}
        text = json.dumps(document, separators=(",", ":")).encode()
        text += b" " * (-len(text) % 4)
        body = struct.pack("<I4s", len(text), b"JSON") + text
        body += struct.pack("<I4s", len(self.binary), b"BIN") + self.binary
        file.write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(body)) + body)

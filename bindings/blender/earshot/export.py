"""The level as Blender shows it, as glTF.

Blender's own exporter holds up the editor for seconds, and in 3.4 it misplaces some instances. This reads the evaluated
scene, in which modifiers, armatures and instances are already worked out. Only meshes carry a matrix, their world one;
the tree of nodes above them is there for the names and the choices.
"""
from dataclasses import dataclass
from typing import Any, Iterator

import bpy
from mathutils import Matrix

from . import choices, project
from .command import Fault
from .glb import Glb, Node
from .meshes import Meshes

Z_UP_TO_Y_UP = Matrix(((1, 0, 0, 0), (0, 0, 1, 0), (0, -1, 0, 0), (0, 0, 0, 1)))
UNUSED_LEVEL = 2**31 - 1  # Pads an instance's persistent_id.
SOLID_TYPES = {"MESH", "CURVE", "SURFACE", "FONT", "META"}

# The scene's object that makes an instance, and the instance's number at each level, from the innermost.
Address = tuple[bpy.types.Object, tuple[int, ...]]


@dataclass
class Export:
    file: bytes
    hidden: list[str]  # The objects that were left out for that.


class Tree:
    """Makes nodes as they are asked for, so that what has no triangles below it gets none."""

    def __init__(self, root: Node) -> None:
        self.root = root
        self.instanced: dict[Address, bpy.types.Object] = {}
        self.siblings: dict[tuple[Address, bpy.types.Object], Address] = {}
        self.nodes: dict[Address, Node] = {}

    def note(self, address: Address, thing: bpy.types.Object) -> None:
        self.instanced[address] = thing
        self.siblings[(address[0], address[1][1:]), thing] = address

    def parent_of(self, address: Address) -> Address | None:
        top, levels = address
        if not levels:
            return None if top.parent is None else (top.parent, ())
        maker = (top, levels[1:])
        if sibling := self.siblings.get((maker, self.instanced[address].parent)):
            return sibling
        while maker[1] and maker not in self.instanced:
            maker = (top, maker[1][1:])
        return maker

    def node(self, address: Address) -> Node:
        if address in self.nodes:
            return self.nodes[address]
        thing = self.instanced.get(address, address[0])
        above = self.parent_of(address)
        parent = self.root if above is None else self.node(above)
        # What a curve or geometry nodes make comes as instances of the object itself.
        if above is not None and self.instanced.get(above, above[0]) == thing:
            return parent
        node = self.nodes[address] = Node(thing.name, choices.of(thing))
        if address[1] and node.choices.get("role") in ("door", "mover"):
            node.name = f"{address[0].name}/{thing.name}"  # The game finds it by name, so each needs its own.
        parent.children.append(node)
        return node


def rendered_objects(collection: bpy.types.Collection) -> Iterator[bpy.types.Object]:
    if not collection.hide_render:
        yield from (thing for thing in collection.objects if not thing.hide_render)
        for child in collection.children:
            yield from rendered_objects(child)


def has_role(thing: bpy.types.Object, role: str) -> bool:
    """Its own, or that of the nearest parent that has one."""
    while thing is not None and "role" not in choices.of(thing):
        thing = thing.parent
    return thing is not None and choices.of(thing)["role"] == role


def placed(meshes: Meshes, thing: bpy.types.Object, world: Any) -> Node:
    shear = None
    if not world.to_3x3().normalized().is_orthogonal_axis_vectors:
        # A glTF's matrices must not shear.
        shear, world = world.to_3x3(), Matrix.Translation(world.translation)
    return Node(mesh=meshes.index_of(thing, shear), matrix=[value for column in world.col for value in column])


def merge_only_children(node: Node) -> None:
    for child in node.children:
        merge_only_children(child)
    if node.name and len(node.children) == 1 and not node.children[0].name:
        only = node.children.pop()
        node.mesh, node.matrix = only.mesh, only.matrix


def export(scene: bpy.types.Scene, graph: bpy.types.Depsgraph) -> Export:
    file, root = Glb(), Node(choices=choices.of(scene))
    meshes, tree = Meshes(file), Tree(root)
    to_gltf = Z_UP_TO_Y_UP @ Matrix.Scale(project.metres_per_unit(scene), 4)
    rendered = set(rendered_objects(scene.collection))
    shown = {thing for thing in scene.objects if has_role(thing, "keep") or thing in rendered and thing.visible_get()}

    leaves: list[tuple[Address, Node]] = []
    for each in graph.object_instances:
        thing = each.object.original
        address: Address = (thing, ())
        if each.is_instance:
            address = (each.parent.original, tuple(level for level in each.persistent_id if level != UNUSED_LEVEL))
            tree.note(address, thing)
        is_shown = address[0] in shown and (not thing.hide_render or has_role(thing, "keep"))
        # Curves, text and metaballs come a second time, as meshes.
        if is_shown and each.show_self and each.object.type == "MESH":
            leaves.append((address, placed(meshes, each.object, to_gltf @ each.matrix_world)))
    for address, leaf in leaves:
        if leaf.mesh is not None:
            tree.node(address).children.append(leaf)
    if not root.children:
        raise Fault("There is nothing to bake: the scene shows no faces.")
    merge_only_children(root)
    hidden = [thing.name for thing in scene.objects
              if thing.type in SOLID_TYPES and thing not in shown and not has_role(thing, "ignore")]
    return Export(file.finish(root), sorted(hidden))

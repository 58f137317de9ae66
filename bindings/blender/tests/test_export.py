import json
import math
import struct

import bpy
import numpy
import rig
from earshot import bake


class Exporting(rig.Case):
    def export(self):
        """Returns the world bounds of the meshes by the names above them, read from the file in Blender's axes."""
        self.warnings = bake.write_level(self.scene, self.folder / "level.glb")
        data = (self.folder / "level.glb").read_bytes()
        self.gltf = gltf = json.loads(data[20:20 + struct.unpack_from("<I", data, 12)[0]])
        found = {}

        def visit(index, names, above):
            node = gltf["nodes"][index]
            names = names + [node["name"]] if "name" in node else names
            matrix = above @ numpy.array(node.get("matrix", numpy.eye(4))).reshape(4, 4).T
            for primitive in gltf["meshes"][node["mesh"]]["primitives"] if "mesh" in node else []:
                accessor = gltf["accessors"][primitive["attributes"]["POSITION"]]
                start = len(data) - gltf["buffers"][0]["byteLength"]
                start += gltf["bufferViews"][accessor["bufferView"]]["byteOffset"]
                points = numpy.frombuffer(data, "<f4", 3 * accessor["count"], start).reshape(-1, 3)
                points = (points @ matrix[:3, :3].T + matrix[:3, 3])[:, [0, 2, 1]] * [1, -1, 1]
                bounds = [*points.min(axis=0).round(3), *points.max(axis=0).round(3)]
                found.setdefault(" > ".join(names), []).append(bounds)
            for child in node.get("children", []):
                visit(child, names, matrix)

        for root in gltf["scenes"][0]["nodes"]:
            visit(root, [], numpy.eye(4))
        return {names: sorted(bounds) for names, bounds in found.items()}

    def cube(self, name, **more):
        return rig.box(name, (0, 0, 0), (1, 1, 1), **more)

    def test_modifiers_mirrors_shears_and_units_are_as_shown(self):
        self.scene.unit_settings.scale_length = 0.5
        self.cube("Row").modifiers.new("Array", "ARRAY").count = 4
        self.cube("Mirrored").scale = (-2, 2, 2)
        stretch = rig.add("Stretch")
        stretch.scale.x = 2 * math.sqrt(2)
        self.cube("Sheared", parent=stretch).rotation_euler.z = math.pi / 4
        self.assertEqual(self.export(), {"Row": [[0, 0, 0, 2, 0.5, 0.5]], "Mirrored": [[-1, 0, 0, 0, 1, 1]],
                                         "Stretch > Sheared": [[-1, 0, 0, 1, 0.707, 0.5]]})

    def test_each_instance_of_a_collection_has_its_own_door_and_shares_its_meshes(self):
        hut = bpy.data.collections.new("Hut")
        hut.instance_offset = (0, 0, -1)
        door = self.cube("Door", collection=hut)
        door.earshot_settings.role = "door"
        self.cube("Handle", parent=door, collection=hut).location.y = 1
        for name, x in (("A", 10), ("B", 20)):
            copy = rig.add(name, at=(x, 0, 0))
            copy.instance_type, copy.instance_collection = "COLLECTION", hut
        self.assertEqual(self.export(), {
            "A > A/Door": [[10, 0, 1, 11, 1, 2]], "A > A/Door > Handle": [[10, 1, 1, 11, 2, 2]],
            "B > B/Door": [[20, 0, 1, 21, 1, 2]], "B > B/Door > Handle": [[20, 1, 1, 21, 2, 2]]})
        self.assertEqual(len(self.gltf["meshes"]), 2)

    def test_geometry_nodes_and_text_are_baked_once(self):
        tree = bpy.data.node_groups.new("Scatter", "GeometryNodeTree")
        tree.outputs.new("NodeSocketGeometry", "Geometry")
        line, cube, scatter, output = (tree.nodes.new(kind) for kind in (
            "GeometryNodeMeshLine", "GeometryNodeMeshCube", "GeometryNodeInstanceOnPoints", "NodeGroupOutput"))
        line.inputs["Count"].default_value = 2
        tree.links.new(line.outputs[0], scatter.inputs["Points"])
        tree.links.new(cube.outputs[0], scatter.inputs["Instance"])
        tree.links.new(scatter.outputs[0], output.inputs[0])
        self.cube("Rocks").modifiers.new("Scatter", "NODES").node_group = tree
        sign = rig.add("Sign", bpy.data.curves.new("Sign", "FONT"))
        sign.data.body = "Exit"
        found = self.export()
        self.assertEqual(found.pop("Rocks"), [[-0.5, -0.5, -0.5, 0.5, 0.5, 0.5], [-0.5, -0.5, 0.5, 0.5, 0.5, 1.5]])
        self.assertEqual({names: len(bounds) for names, bounds in found.items()}, {"Sign": 1})

    def test_what_is_hidden_is_left_out_and_named_unless_it_is_always_baked(self):
        off = bpy.data.collections.new("Off")
        self.scene.collection.children.link(off)
        off.hide_viewport = True
        self.cube("Seen")
        self.cube("Eye").hide_set(True)
        self.cube("Screen").hide_viewport = True
        self.cube("Camera").hide_render = True
        self.cube("Inside", collection=off).location.x = 5
        self.assertEqual(list(self.export()), ["Seen"])
        self.assertEqual(self.warnings, ["Hidden, and so not baked: Camera, Eye, Inside, Screen"])

        def state():
            return [(each.hide_get(), each.hide_viewport, each.users_collection) for each in bpy.data.objects]

        before = state()
        for thing in bpy.data.objects:
            thing.earshot_settings.role = "keep"
        found = self.export()
        self.assertEqual((len(found), found["Inside"], self.warnings), (5, [[5, 0, 0, 6, 1, 1]], []))
        self.assertEqual(state(), before)

    def test_the_playhead_changes_nothing_and_edit_mode_is_seen(self):
        lift = self.cube("Lift")
        for frame, height in ((1, 0), (10, 5)):
            lift.location.z = height
            lift.keyframe_insert("location", frame=frame)
        self.scene.frame_set(10)
        bpy.context.view_layer.objects.active = lift
        bpy.ops.object.mode_set(mode="EDIT")
        bpy.ops.mesh.select_all(action="SELECT")
        bpy.ops.transform.translate(value=(2, 0, 0))
        self.assertEqual(self.export(), {"Lift": [[2, 0, 0, 3, 1, 1]]})
        self.assertEqual((self.scene.frame_current, lift.mode), (10, "EDIT"))

    def test_a_linked_copy_keeps_its_own_material(self):
        first = self.cube("First")
        first.data.materials.append(bpy.data.materials.new("Oak"))
        slot = rig.add("Second", first.data).material_slots[0]
        slot.link, slot.material = "OBJECT", bpy.data.materials.new("Glass")
        self.export()
        used = {node["name"]: self.gltf["meshes"][node["mesh"]]["primitives"][0] for node in self.gltf["nodes"]}
        self.assertEqual({name: self.gltf["materials"][each["material"]]["name"] for name, each in used.items()},
                         {"First": "Oak", "Second": "Glass"})

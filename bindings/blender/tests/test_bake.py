import json
import os
import time

import bpy
import rig
from earshot import choices, session


class Baking(rig.Case):
    def choose(self):
        things = rig.two_rooms()
        things["Leaf"].earshot_settings.role = "door"
        things["Wall"].earshot_settings.material = "brick"
        rig.box("Handle", (0.06, 0.8, 1), (0.1, 0.9, 1.05), parent=things["Leaf"])
        rig.box("Fog", (20, 0, 0), (22, 2, 2)).earshot_settings.role = "ignore"
        velvet, decal = bpy.data.materials.new("Velvet"), bpy.data.materials.new("Decal")
        velvet.earshot_settings.material = "curtain"
        velvet.earshot_settings.transmission = (0.8, 0.45, 0.2)
        decal.earshot_settings.role = "ignore"
        rig.box("Drape", (1, 4, 0), (3, 4.1, 2)).data.materials.append(velvet)
        rig.box("Poster", (0, 30, 0), (2, 30.1, 2)).data.materials.append(decal)
        self.settings.default_material, self.settings.voxel_size = "concrete", 0.125

    def expect_choices(self, info):
        materials = {each["name"]: each for each in info["materials"]}
        self.assertEqual(set(materials), {"Velvet", "brick", "concrete"})
        self.assertEqual(materials["Velvet"]["transmission"], [0.8, 0.45, 0.2])
        self.assertEqual(materials["Velvet"]["occlusion"], choices.presets()["curtain"]["occlusion"])
        self.assertEqual(info["movers"], ["Leaf"])
        self.assertEqual(info["voxel_sizes"], [0.5, 0.25, 0.125])
        self.assertLess(max(info["high"]), 9)

    def test_the_choices_reach_the_file_and_a_build_machine_gets_the_same_bytes(self):
        self.choose()
        bpy.ops.wm.save_mainfile()
        bpy.ops.wm.revert_mainfile()
        self.expect_choices(self.bake())
        rig.earshot("bake", self.folder / "level.acoustics.glb", "--device=cpu", "-o", self.folder / "again.earshot")
        self.assertEqual((self.folder / "again.earshot").read_bytes(), self.baked.read_bytes())

    def test_blenders_own_exporter_carries_the_choices(self):
        self.choose()
        bpy.ops.export_scene.gltf(filepath=str(self.folder / "game.glb"), export_extras=True)
        rig.earshot("bake", self.folder / "game.glb", "--device=cpu", "-o", self.baked)
        self.expect_choices(json.loads(rig.earshot("info", self.baked, "--json")))

    def test_a_collision_mesh_is_left_out_in_words_unless_it_is_always_baked(self):
        rig.two_rooms()
        hull = rig.box("UCX_Wall", (3, 0, 0), (5, 12, 3))
        self.assertLess(self.bake()["high"][1], 6)
        self.assertIn("UCX_Wall", " ".join(session.baking.result[1:]))
        hull.earshot_settings.role = "keep"
        self.assertGreater(self.bake()["high"][1], 11)

    def test_a_choice_that_is_taken_back_leaves_nothing(self):
        wall = rig.two_rooms()["Wall"]
        wall.earshot_settings.material = "brick"
        self.assertEqual(wall["earshot"].to_dict(), {"material": "brick"})
        wall.earshot_settings.material = "unset"
        self.assertNotIn("earshot", wall)

    def test_a_settings_file_wins_and_its_fault_is_shown_with_the_last_bake_kept(self):
        rig.two_rooms()
        self.settings.voxel_size, self.settings.settings_file = 0.125, "//more.toml"
        (self.folder / "more.toml").write_text("voxel_sizes = [0.2]\nignore = ['Nothing']\n")
        self.assertEqual(self.bake()["voxel_sizes"], [0.2])
        self.assertIn("Nothing", " ".join(session.baking.result[1:]))
        earlier = self.baked.read_bytes()
        (self.folder / "more.toml").write_text("voxel_size = 1\n")
        with self.assertRaisesRegex(RuntimeError, "more.toml.*voxel_size"):
            self.bake()
        self.assertEqual(self.baked.read_bytes(), earlier)

    def test_the_button_returns_while_the_bake_runs_and_cancelling_ends_it(self):
        rig.two_rooms()
        self.use_program("echo $$ >&2; exec sleep 60")
        bpy.ops.earshot.bake()
        while not session.baking.progress.startswith("Baking: "):
            self.assertTrue(session.baking.is_running)
            session.tick()
            time.sleep(0.01)
        process = int(session.baking.progress.split()[-1])
        self.assertTrue(os.path.exists(f"/proc/{process}"))
        bpy.ops.earshot.clear(task="baking")
        self.assertFalse(os.path.exists(f"/proc/{process}"))

    def test_what_is_missing_is_named(self):
        for button, words in ((bpy.ops.earshot.bake, "nothing to bake"), (bpy.ops.earshot.find_leaks, "Bake the level"),
                              (bpy.ops.earshot.render_walk, "no camera")):
            with self.assertRaisesRegex(RuntimeError, words):
                button(wait=True)
        rig.two_rooms()
        self.use_program("kill -KILL $$")
        with self.assertRaisesRegex(RuntimeError, "ended with status -9"):
            self.bake()
        (self.folder / "program").unlink()
        with self.assertRaisesRegex(RuntimeError, "is not a program.*Preferences"):
            self.bake()

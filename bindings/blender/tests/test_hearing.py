import math
import tomllib

import bpy
import numpy
import rig
from earshot import hearing, scenario, session
from mathutils import Matrix


class Hearing(rig.Case):
    def test_the_path_and_the_levels_follow_the_empties_and_the_door(self):
        things = rig.two_rooms()
        self.settings.default_material = "acoustic_panel"  # So that the direct sound decides the levels.
        door = things["Leaf"]
        door.name, door.earshot_settings.role = 'Door [1] "*"=2', "door"
        self.bake()
        rig.settle()
        self.assertEqual(session.path.result.answer["status"], "blocked")
        shut = hearing.total_db(session.path.result.answer)[1]

        door.earshot_settings.open = 1
        rig.settle()
        answer = session.path.result.answer
        # Round the jamb, which is 0.2 m thick and lies 1.9 m across and 2 m along from each end.
        self.assertAlmostEqual(answer["distance"], 2 * math.hypot(1.9, 2) + 0.2, delta=0.3)
        self.assertGreater(hearing.total_db(answer)[1], shut + 10)

        things["Listener"].location = (2, 3, 1.5)
        door.earshot_settings.open, self.settings.show_levels = 0, True
        rig.settle()
        self.assertEqual(hearing.heard_in_words(session.path.result.answer)[0], "In plain sight, 2.0 m")
        self.assertAlmostEqual(session.path.result.answer["level_db"][0], 20 * math.log10(1 / 2), delta=0.5)
        cells = session.levels.result.cells
        self.assertLess(math.dist(max(cells, key=lambda cell: cell[1][1])[0], (2, 1, 1.5)), 0.3)
        west = [level[1] for (x, y, _), level in cells if 0.3 < x < 3.7 and 0.3 < y < 4.7]
        east = [level[1] for (x, y, _), level in cells if 4.3 < x < 7.7 and 0.3 < y < 4.7]
        self.assertGreater(min(west), max(east) + 10)

    def test_a_leak_is_found_where_it_is_and_forgotten_with_its_file(self):
        things = rig.two_rooms()
        things["Leaf"].scale.z = 0.75
        self.bake()
        bpy.ops.earshot.find_leaks(wait=True)
        self.assertEqual(session.leaks.result["verdict"], "sealed")
        bpy.ops.earshot.find_leaks(between=True, wait=True)
        gap, = session.leaks.result["gaps"]
        self.assertLess(math.dist(gap["centre"], (4, 3.5, 1.75)), 0.2)
        rig.settle()
        things["Leaf"].scale.z = 1
        self.bake()
        rig.settle()
        self.assertIsNone(session.leaks.result)

    def test_a_walk_hears_the_camera_turn_and_a_door_swing(self):
        things = rig.two_rooms()
        things["Leaf"].earshot_settings.role = "door"
        things["Source"].earshot_settings.sound = "noise"
        self.settings.default_material = "acoustic_panel"  # So that no reverb covers the direction.
        things["Source"].location = (2, 3.5, 1.5)
        camera = self.scene.camera = rig.add("Camera", bpy.data.cameras.new("Camera"), at=(6, 3.5, 1.5))
        self.scene.frame_end, self.scene.render.fps = 90, 20
        for thing, frame, turn in ((things["Leaf"], 20, (0, 0, 0)), (things["Leaf"], 25, (0, 0, 90)),
                                   (camera, 60, (90, 0, 0)), (camera, 65, (90, 0, 180))):
            thing.rotation_euler = [math.radians(angle) for angle in turn]
            thing.keyframe_insert("rotation_euler", frame=frame)
        self.scene.frame_set(40)
        self.bake()
        for _ in range(2):
            bpy.ops.earshot.render_walk(wait=True)

        samples = rig.stereo_samples(self.folder / "level.walk.wav")
        self.assertEqual(len(samples), 4.5 * 48000)
        shut, facing_north, facing_south = (
            10 * numpy.log10((samples[int(start * 48000):][:24000] ** 2).mean(axis=0)) for start in (0.3, 2.4, 4))
        self.assertGreater(facing_north[0], shut[0] + 15)
        self.assertGreater(facing_north[0], facing_north[1] + 1.5)
        self.assertGreater(facing_south[1], facing_south[0] + 1.5)
        self.assertEqual(self.scene.frame_current, 40)
        self.assertEqual([strip.frame_final_duration for strip in self.scene.sequence_editor.sequences], [90])

    def test_a_cameras_angles_come_back_without_a_jump(self):
        def camera(yaw, pitch, roll):
            turns = zip((yaw, pitch, roll, 90), "ZXYX")
            z, x, y, upright = (Matrix.Rotation(math.radians(angle), 4, axis) for angle, axis in turns)
            return z @ x @ y @ upright

        angles = [(yaw, 30, -20) for yaw in range(0, 721, 60)]
        keys = scenario.listener_keys(scenario.Track(poses=[camera(*each) for each in angles]))
        numpy.testing.assert_allclose([(key["yaw"], key["pitch"], key["roll"]) for key in keys], angles, atol=0.01)

    def test_a_name_stays_text_in_a_scenario(self):
        name = 'a"\\\n\x7f = [ü😀'
        self.assertEqual(tomllib.loads(f"name = {scenario.toml(name)}"), {"name": name})

"""What the panels edit, as `earshot_settings` of each object, material and scene."""
import bpy
from bpy.props import BoolProperty, EnumProperty, FloatProperty, PointerProperty, StringProperty

from . import choice_properties as choice

# Blender finds properties in a class's annotations. Given as a table, they are not taken for types by other tools.


class EarshotPreferences(bpy.types.AddonPreferences):
    bl_idname = __package__
    __annotations__ = {
        "program": StringProperty(name="Earshot Program", subtype="FILE_PATH",
                                  description="The earshot command. Leave it empty if that is on the PATH"),
    }

    def draw(self, context: bpy.types.Context) -> None:
        self.layout.prop(self, "program")


class EarshotObjectSettings(bpy.types.PropertyGroup):
    __annotations__ = {
        "role": choice.menu("role", "Role", [
            (choice.UNSET, "Fixed", "Part of the level, unless it is hidden or its parent has another role"),
            ("door", "Door", "The game can open it, with its children. Model it shut"),
            ("mover", "Movable", "The game can move it, with its children"),
            ("ignore", "Ignored", "Sound passes as if it and its children were not there"),
            ("keep", "Always Baked", "Baked even while it is hidden, or named like a collision mesh")]),
        "occluder": choice.menu("occluder", "Acts As", [
            (choice.UNSET, "By Size", "A prop if it is small and stands free, and otherwise a wall"),
            ("global", "Wall", "Sound bends round it, and is heard from its edge"),
            ("local", "Prop", "It only dulls a sound")]),
        "material": choice.preset_menu("material", "Made Of", (
            choice.UNSET, "Inherited", "As its parent, or the level's default. A face's own material comes first")),
        "open": FloatProperty(name="Open", min=0, max=1, subtype="FACTOR",
                              description="For the viewport and the walk. The bake holds the door shut"),
        "sound": EnumProperty(name="Sound", options=set(), description="What it plays in the walk", items=[
            ("none", "None", ""), ("file", "File", "A WAV, FLAC or Ogg file"), ("piano", "Piano", ""),
            ("water", "Water", ""), ("hammer", "Hammer", ""), ("noise", "Noise", ""), ("tone", "Tone", "")]),
        "sound_file": StringProperty(name="File", subtype="FILE_PATH"),
        "loop": BoolProperty(name="Loop", default=True, options=set()),
        "gain_db": FloatProperty(name="Gain (dB)", min=-100, max=60, soft_min=-40, soft_max=30, step=100, precision=1),
    }


class EarshotMaterialSettings(bpy.types.PropertyGroup):
    __annotations__ = {
        "role": choice.menu("role", "Faces", [
            (choice.UNSET, "Baked", "Faces of this material are part of the level"),
            ("ignore", "Ignored", "Sound passes as if they were not there: decals, fog cards, grass")]),
        "material": choice.preset_menu("material", "Made Of", (
            choice.UNSET, "Inherited", "As the object, or the level's default")),
        "own_values": choice.own_values(),
        "occlusion": choice.material_value("occlusion", "Occlusion", "Above 0.5, sound has to go round it"),
        "transmission": choice.material_value(
            "transmission", "Transmission", "The share of the amplitude that passes a wall: low, middle and high band"),
        "absorption": choice.material_value(
            "absorption", "Absorption", "The share of the energy that is not reflected: low, middle and high band"),
    }


class EarshotSceneSettings(bpy.types.PropertyGroup):
    __annotations__ = {
        "default_material": choice.preset_menu("default_material", "Made Of", (
            choice.UNSET, "Default", "For all that has no acoustic material of its own")),
        "voxel_size": choice.voxel_size(),
        "local_size": choice.local_size(),
        "output": StringProperty(name="Baked File", subtype="FILE_PATH",
                                 description="Leave it empty for a file beside the .blend, of the same name"),
        "settings_file": StringProperty(name="Settings File", subtype="FILE_PATH",
                                        description="Optional: a TOML file, which wins over these panels"),
        "source": PointerProperty(name="Source", type=bpy.types.Object, description="Where the sound is made"),
        "listener": PointerProperty(name="Listener", type=bpy.types.Object, description="Where it is heard"),
        "show_path": BoolProperty(name="Path", default=True, options=set(),
                                  description="Draw the way that the sound takes, and say how loud it arrives"),
        "show_levels": BoolProperty(name="Levels", options=set(),
                                    description="Colour the level by how loud the source is, at the listener's height"),
        "band": EnumProperty(name="Band", default="mid", options=set(), items=[
            ("low", "Low", "Below 800 Hz"), ("mid", "Mid", "800 Hz to 8 kHz"), ("high", "High", "Above 8 kHz")]),
        "layout": EnumProperty(name="For", options=set(), items=[
            ("binaural", "Headphones", ""), ("stereo", "Stereo", ""), ("5.1", "5.1", ""), ("7.1.4", "7.1.4", ""),
            ("ambix3", "AmbiX", "Ambisonics of the third order")]),
        "add_strip": BoolProperty(name="Play with the Animation", default=True, options=set(),
                                  description="Put the WAV file in the scene's sequencer, as a strip"),
    }


CLASSES = (EarshotPreferences, EarshotObjectSettings, EarshotMaterialSettings, EarshotSceneSettings)
OWNERS = ((bpy.types.Object, EarshotObjectSettings), (bpy.types.Material, EarshotMaterialSettings),
          (bpy.types.Scene, EarshotSceneSettings))


def attach() -> None:
    for owner, settings in OWNERS:
        owner.earshot_settings = PointerProperty(type=settings)


def detach() -> None:
    for owner, _ in OWNERS:
        del owner.earshot_settings

"""Properties that store nothing themselves: they show and edit an entry of choices.py."""
from typing import Any

from bpy.props import BoolProperty, EnumProperty, FloatProperty, FloatVectorProperty

from . import choices

Item = tuple[str, str, str]
UNSET = "unset"


def menu(key: str, name: str, items: list[Item]) -> Any:
    """The first item stands for no choice."""
    values = [item[0] for item in items]

    def read(self: Any) -> int:
        chosen = choices.of(self.id_data).get(key)
        chosen = choices.preset_of(chosen) if key.endswith("material") else chosen
        return values.index(chosen) if chosen in values else 0

    def write(self: Any, index: int) -> None:
        choices.store(self.id_data, key, values[index] if index > 0 else None)

    return EnumProperty(name=name, items=items, get=read, set=write, options=set())


def preset_menu(key: str, name: str, unset: Item) -> Any:
    def describe(values: dict[str, Any]) -> str:
        return (f"In the middle band it absorbs {values['absorption'][1]:.0%} of the energy, and lets "
                f"{values['transmission'][1]:.2%} of the amplitude through")

    return menu(key, name, [unset] + [(preset, preset.replace("_", " ").capitalize(), describe(values))
                                      for preset, values in sorted(choices.presets().items())])


def own_values() -> Any:
    def read(self: Any) -> bool:
        return isinstance(choices.of(self.id_data).get("material"), dict)

    def write(self: Any, is_own: bool) -> None:
        material = choices.of(self.id_data).get("material")
        preset = choices.preset_of(material) or "generic"
        if is_own != isinstance(material, dict):
            choices.store(self.id_data, "material", {"preset": preset, "name": self.id_data.name} if is_own else preset)

    return BoolProperty(name="Own Values", description="Tune the preset", get=read, set=write, options=set())


def material_value(key: str, name: str, description: str) -> Any:
    """One of a material's values, from 0 to 1: a number for occlusion, and otherwise one for each band."""
    has_bands = key != "occlusion"

    def read(self: Any) -> Any:
        value = choices.values_of(choices.of(self.id_data).get("material"))[key]
        return [value] * len(choices.BANDS) if has_bands and not isinstance(value, list) else value

    def write(self: Any, value: Any) -> None:
        self.own_values = True
        value = [choices.rounded(each) for each in value] if has_bands else choices.rounded(value)
        choices.store(self.id_data, "material", {**choices.of(self.id_data)["material"], key: value})

    kind = FloatVectorProperty if has_bands else FloatProperty
    return kind(name=name, description=description, min=0, max=1, precision=4, step=1, get=read, set=write,
                options=set())


def voxel_size() -> Any:
    def read(self: Any) -> float:
        sizes = choices.of(self.id_data).get("voxel_sizes", [0.1])
        return float(min(sizes) if isinstance(sizes, list) else sizes)

    def write(self: Any, finest: float) -> None:
        # The baker's default is the same ladder: 0.4, 0.2, 0.1.
        choices.store(self.id_data, "voxel_sizes", [choices.rounded(finest) * times for times in (4, 2, 1)])

    return FloatProperty(name="Detail (m)", min=0.005, soft_min=0.025, soft_max=1, max=25, step=1, precision=3,
                         description="The size of the cubes that the level is cut into. A gap narrower than two of "
                         "them may be closed", default=0.1, get=read, set=write, options=set())


def local_size() -> Any:
    def read(self: Any) -> float:
        return float(choices.of(self.id_data).get("local_size", 1))

    def write(self: Any, size: float) -> None:
        choices.store(self.id_data, "local_size", choices.rounded(size))

    return FloatProperty(name="Props Under (m)", min=0, max=20, default=1, get=read, set=write, options=set(),
                         description="A free-standing thing that is narrower than this only dulls a sound, and does "
                         "not change where it comes from")

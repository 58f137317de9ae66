"""The designer's choices, kept as one custom property, "earshot", on each object, material and scene.

It has the very form that the baker reads from a glTF's extras. So the choices outlive the add-on in a .blend file, and
Blender's own glTF exporter carries them too.
"""
import csv
import functools
from pathlib import Path
from typing import Any

KEY = "earshot"
BANDS = ("low", "mid", "high")


def of(owner: Any) -> dict[str, Any]:
    stored = owner.get(KEY)
    return dict(stored.to_dict()) if hasattr(stored, "to_dict") else {}


def store(owner: Any, key: str, value: Any) -> None:
    """None removes a choice."""
    chosen = {name: each for name, each in {**of(owner), key: value}.items() if each is not None}
    if chosen:
        owner[KEY] = chosen
    elif KEY in owner:
        del owner[KEY]


def rounded(value: float) -> float:
    """Blender's sliders hold single precision, in which 0.1 is 0.10000000149."""
    return float(f"{value:.6g}")


@functools.cache
def presets() -> dict[str, dict[str, Any]]:
    """The baker's materials by name. pack.py puts their table in the zip."""
    lines = Path(__file__).with_name("presets.csv").read_text("utf-8").splitlines()
    return {
        row["name"]: {
            "occlusion": float(row["occlusion"]),
            "transmission": [float(row[f"transmission_{band}"]) for band in BANDS],
            "absorption": [float(row[f"absorption_{band}"]) for band in BANDS],
        }
        for row in csv.DictReader(line for line in lines if not line.startswith("#"))
    }


def preset_of(material: Any) -> str | None:
    """A material is a preset's name, or a table of values that starts from one."""
    name = material.get("preset", "generic") if isinstance(material, dict) else material
    return name if isinstance(name, str) else None


def values_of(material: Any) -> dict[str, Any]:
    values = presets().get(preset_of(material) or "", presets()["generic"])
    return {**values, **material} if isinstance(material, dict) else dict(values)

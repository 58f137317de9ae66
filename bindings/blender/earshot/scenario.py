"""Turns sampled motion into a scenario for `earshot render`."""
import json
import math
from dataclasses import dataclass, field
from typing import Any

from mathutils import Matrix, Vector


@dataclass
class Track:
    """An object, frame by frame."""
    fixed: dict[str, Any] = field(default_factory=dict)  # The scenario's keys that do not change.
    poses: list[Matrix] = field(default_factory=list)  # Without scale, and in metres.
    values: list[float] = field(default_factory=list)  # A source's gain, or how far a door is open.


def nearest_turn(degrees: float, previous: float) -> float:
    """Keys are joined by straight lines, so 179 must be followed by 181, and not by -179."""
    return degrees + 360 * round((previous - degrees) / 360)


def listener_keys(camera: Track) -> list[dict[str, Any]]:
    keys = []
    yaw = roll = 0.0
    for pose in camera.poses:
        ahead, up = -pose.col[2].xyz, pose.col[1].xyz
        yaw = nearest_turn(math.degrees(math.atan2(-ahead.x, ahead.y)), yaw)
        level_right = Vector((math.cos(math.radians(yaw)), math.sin(math.radians(yaw)), 0))
        roll = nearest_turn(math.degrees(math.atan2(up.dot(level_right), up.dot(level_right.cross(ahead)))), roll)
        pitch = math.degrees(math.atan2(ahead.z, ahead.xy.length))
        keys.append({"position": list(pose.translation), "yaw": yaw, "pitch": pitch, "roll": roll})
    return keys


def door_motion(door: Track) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    """A scenario turns a door about one axis, so that of its widest swing is taken."""
    shut = door.poses[0]
    turns = [pose.to_quaternion() @ shut.to_quaternion().inverted() for pose in door.poses]
    widest = max((Vector(turn[1:]) for turn in turns), key=lambda part: float(part.length))
    # Below this, about a hundredth of a degree, the axis is rounding noise.
    axis = widest.normalized() if widest.length > 1e-4 else Vector((0, 0, 1))
    keys = []
    angle = 0.0
    for pose, turn, share in zip(door.poses, turns, door.values):
        angle = nearest_turn(math.degrees(2 * math.atan2(Vector(turn[1:]).dot(axis), turn.w)), angle)
        keys.append({"angle": angle, "translation": list(pose.translation - shut.translation), "open": share})
    return {"hinge": list(shut.translation), "axis": list(axis)}, keys


def toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {toml(each)}" for key, each in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(toml(each) for each in value) + "]"
    if isinstance(value, float):
        return repr(round(value, 4) + 0.0)
    # JSON's strings and truth values are TOML's too, but for this one letter.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def table(header: str, fixed: dict[str, Any], keys: list[dict[str, Any]], frame_time: float) -> list[str]:
    texts = [toml(key) for key in keys]
    # Of a stretch in which nothing changes, only the ends are needed.
    needed = [i for i in range(len(keys)) if i == 0 or len(set(texts[i - 1:i + 2])) > 1]
    return ["", header, *(f"{key} = {toml(value)}" for key, value in fixed.items()), "keys = [",
            *(f"  {toml({'time': i * frame_time, **keys[i]})}," for i in needed), "]"]


def scenario_text(camera: Track, sources: list[Track], doors: list[Track], frame_time: float) -> str:
    lines = [f"duration = {toml(len(camera.poses) * frame_time)}"]
    lines += table("[listener]", {}, listener_keys(camera), frame_time)
    for source in sources:
        keys = [{"position": list(at.translation), "gain_db": gain} for at, gain in zip(source.poses, source.values)]
        lines += table("[[source]]", source.fixed, keys, frame_time)
    for door in doors:
        hinge, keys = door_motion(door)
        lines += table("[[door]]", {**door.fixed, **hinge}, keys, frame_time)
    return "\n".join(lines) + "\n"

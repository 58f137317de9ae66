"""Asks a baked file what is heard where. It knows nothing of Blender."""
import json
import math
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import command
from .command import Point, Steps

# A map of this many cells shows a house's doorways, and takes about a second.
MAP_CELLS = 3000
# Metres each way from the source. The command follows no path beyond 100 m, and cells stay small enough to read.
MAP_REACH = 40


@dataclass(frozen=True)
class Question:
    program: str
    baked: Path
    baked_at: int  # The file's time, so that a new bake makes a new question.
    doors: tuple[tuple[str, float], ...]
    source: Point

    def words(self, verb: str) -> list[str]:
        opened = [command.open_flag(name, share) for name, share in self.doors if share > 0]
        return [self.program, verb, str(self.baked), "--json", *opened]


@dataclass
class Heard:
    source: Point
    listener: Point
    answer: dict[str, Any]  # As `earshot query` prints it.


@dataclass
class LevelMap:
    cell_size: float
    cells: list[tuple[Point, list[float]]]  # The middle of each in which something is heard, and its dB by band.


def total_db(answer: dict[str, Any]) -> list[float] | None:
    """All that arrives, with the reverb, added in power."""
    parts = [part["level_db"] for part in (answer, answer.get("reverb", {})) if "level_db" in part]
    powers = [sum(10 ** (level / 10) for level in band if level is not None) for band in zip(*parts)]
    return [10 * math.log10(max(power, 1e-20)) for power in powers] or None


def hear(question: Question, listener: Point) -> Steps[Heard]:
    ends = [f"--source={command.position_text(question.source)}", f"--listener={command.position_text(listener)}"]
    output = yield from command.run(question.words("query") + ends, "Listening")
    return Heard(question.source, listener, json.loads(output.text))


def map_levels(question: Question, low: Point, high: Point, height: float) -> Steps[LevelMap]:
    start = [max(low[axis], question.source[axis] - MAP_REACH) for axis in (0, 1)]
    width, depth = (max(min(high[axis], question.source[axis] + MAP_REACH) - start[axis], 0) for axis in (0, 1))
    # No finer than 0.25 m, at which a small room's map is already smooth.
    size = max(math.sqrt(width * depth / MAP_CELLS), 0.25)
    points = [(start[0] + (x + 0.5) * size, start[1] + (y + 0.5) * size, height)
              for y in range(round(depth / size)) for x in range(round(width / size))]
    if not points:
        return LevelMap(size, [])
    # Sound is as loud either way round, and the reverb is solved once for each listener. So the ends change places.
    rows = [f"{command.position_text(point)},{command.position_text(question.source)}" for point in points]
    with tempfile.TemporaryDirectory(prefix="earshot-") as folder:
        pairs = Path(folder, "pairs.csv")
        pairs.write_text("\n".join(["source_x,source_y,source_z,listener_x,listener_y,listener_z", *rows, ""]))
        output = yield from command.run(question.words("query") + [f"--pairs={pairs}"], "Mapping levels")
    levels = (total_db(json.loads(line)) for line in output.text.splitlines())
    return LevelMap(size, [(point, level) for point, level in zip(points, levels) if level])


def find_leaks(question: Question, listener: Point | None) -> Steps[dict[str, Any]]:
    """Between the listener and the source, or with no listener, between each closed room and the open air."""
    words = question.words("leaks")
    if listener is not None:
        words += [f"--inside={command.position_text(listener)}", f"--outside={command.position_text(question.source)}"]
    output = yield from command.run(words, "Looking for leaks")
    return dict(json.loads(output.text))


def heard_in_words(answer: dict[str, Any]) -> list[str]:
    lines = [{"direct": "In plain sight, {distance:.1f} m", "diffracted": "Round a corner, {distance:.1f} m",
              "blocked": "No way through the air", "out_of_range": "Too far for a path"}
             .get(answer["status"], "No path was found").format_map(answer)]

    def bands(values: list[float | None], places: int) -> str:
        return " / ".join("none" if value is None else f"{value:.{places}f}" for value in values)

    if "transmitted" in answer and "path" not in answer:
        walls = answer["transmitted"]["walls"]
        lines.append(f"Through {walls} wall{'' if walls == 1 else 's'}")
    if "level_db" in answer:
        lines.append(f"Level {bands(answer['level_db'], 0)} dB")
    if "reverb" in answer:
        lines.append(f"Reverb {bands(answer['reverb']['level_db'], 0)} dB")
        lines.append(f"Decay {bands(answer['reverb']['decay_s'], 1)} s")
    return lines


def leaks_in_words(report: dict[str, Any], is_between: bool) -> str:
    count = len(report["gaps"])
    if report["verdict"] == "leaks":
        return f"{count} gap{'' if count == 1 else 's'}, the largest first"
    if report["verdict"] == "open":
        return "Open: no narrow gap lies between the two"
    if is_between:
        return "Sealed: no air joins the two"
    return f"No leaks. Closed rooms: {report['closed_rooms']}" if report["closed_rooms"] else "There is no closed room"

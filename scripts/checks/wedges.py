#!/usr/bin/python3
"""Holds every band behind a thin screen and a building's corner against the exact solution.

usage: wedges.py EARSHOT WEDGES.csv
"""

import csv
import json
import math
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

MEDIAN_DB, P90_DB = 1.5, 3.5
# Metres: enough that the way round the edge is the shortest for the farthest ends.
HEIGHT, LENGTH = 32, 65
# An end nearer to a face than this lies in its voxels.
CLEARANCE = 0.15
BANDS = {"low": (400, 250, 500), "mid": (2500, 2000, 4000), "high": (12500, 4000, 8000)}

Row = dict[str, str]


def exact_level(row: Row, frequency: int, below: int, above: int) -> float:
    """On the straight line through two octaves of the table."""
    first, second = float(row[f"db{below}"]), float(row[f"db{above}"])
    return first + (second - first) * math.log2(frequency / below)


def position(row: Row, radius: str, angle: str) -> list[float]:
    """The edge is the z axis, and angles count from the face that runs toward -x."""
    metres, radians = float(row[radius]), math.radians(float(row[angle]))
    return [-metres * math.cos(radians), metres * math.sin(radians), 0.03]


def is_clear(row: Row) -> bool:
    nearer = min(float(row["rs_m"]), float(row["rr_m"]))
    return nearer * math.sin(math.radians(float(row["source_deg"]))) > CLEARANCE


def wedge_obj(exterior: str) -> str:
    plan = [(0, 0), (-LENGTH, 0), (0, -LENGTH)]
    corners = "".join(f"v {x} {y} {z}\n" for x, y in plan for z in (-HEIGHT, HEIGHT))
    return corners + "f 1 2 4 3\n" + ("f 1 2 6 5\n" if exterior == "270" else "")


def errors_of(earshot: str, exterior: str, rows: list[Row], scratch: Path) -> dict[str, list[float]]:
    mesh, baked, pairs = scratch / "wedge.obj", scratch / "wedge.earshot", scratch / "pairs.csv"
    mesh.write_text(wedge_obj(exterior))
    flags = ["--up", "z", "--local-size", "0", "--device", "cpu", "--layout", "stereo"]
    subprocess.run([earshot, "bake", str(mesh), *flags, "-o", str(baked)], check=True, capture_output=True)
    with pairs.open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(f"{end}_{axis}" for end in ("source", "listener") for axis in "xyz")
        table.writerows(position(r, "rs_m", "source_deg") + position(r, "rr_m", "receiver_deg") for r in rows)
    lines = subprocess.check_output([earshot, "query", str(baked), "--pairs", str(pairs), "--json"]).splitlines()
    errors: dict[str, list[float]] = {name: [] for name in BANDS}
    for row, line in zip(rows, lines, strict=True):
        answer = json.loads(line)
        spread = 20 * math.log10(answer["distance"] / (float(row["rs_m"]) + float(row["rr_m"])))
        for band, (name, octaves) in enumerate(BANDS.items()):
            errors[name].append(abs(-answer["diffraction_db"][band] - spread - exact_level(row, *octaves)))
    return errors


def main(earshot: str, table: str) -> int:
    with Path(table).open() as file:
        rows = [row for row in csv.DictReader(file) if is_clear(row)]
    holds = True
    for exterior, shape in (("360", "thin screen"), ("270", "corner")):
        with tempfile.TemporaryDirectory() as scratch:
            errors = errors_of(earshot, exterior, [r for r in rows if r["exterior_deg"] == exterior], Path(scratch))
        for name, values in errors.items():
            median, p90 = statistics.median(values), statistics.quantiles(values, n=10)[-1]
            is_close = median <= MEDIAN_DB and p90 <= P90_DB
            holds &= is_close
            verdict = "ok  " if is_close else "FAIL"
            print(f"{verdict} {shape}, {name}: off by {median:.1f} dB median, {p90:.1f} p90, {max(values):.1f} worst")
    return 0 if holds else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

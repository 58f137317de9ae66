#!/usr/bin/env python3
"""Checks that includes run one way, and that the source keeps to a few folders. Run it from the project's root."""
import graphlib
import re
import sys
from pathlib import Path

# From the top down: a place includes only itself and those after it. A part's own files, such as bake.cpp, are ".".
ORDER = {
    "baker": ["cli", "api", "tools", ".", "reverb", "audio", "level", "input", "base"],
    "runtime": ["api", "sound", "reverb", "paths", "level", "core"],
    "formats": ["."],
}
PLACES = [(part, folder) for part, folders in ORDER.items() for folder in folders]
MOST_FOLDERS = 9
INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)


def place_of(path: Path) -> tuple[str, str]:
    return path.parts[0], path.parts[1] if len(path.parts) > 2 else "."


def unit_of(path: Path) -> Path:
    """Such as baker/input/import, whose readers in folders of their own are a part of it."""
    return Path(*path.parent.parts[:3])


def is_public(path: Path) -> bool:
    return place_of(path)[1] == "include"


def includes() -> list[tuple[Path, Path]]:
    """Each source file with each file of the project that it includes, the public headers aside."""
    sources = [path for part in ORDER for path in Path(part).rglob("*") if path.suffix in (".h", ".hpp", ".cpp", ".cc")]
    pairs = [(path, Path(name)) for path in sorted(sources) for name in INCLUDE.findall(path.read_text())]
    return [(path, included) for path, included in pairs if included.parts[0] in (*ORDER, "tests", "bindings")]


def faults_of_order(pairs: list[tuple[Path, Path]]) -> list[str]:
    faults = []
    for path, included in pairs:
        if is_public(path):
            faults.append(f"{path} is public, but includes {included}")
        elif place_of(path) not in PLACES or place_of(included) not in PLACES:
            faults.append(f"{path} includes {included}, and one of them has no place in the order")
        elif PLACES.index(place_of(included)) < PLACES.index(place_of(path)):
            faults.append(f"{path} reaches up to {included}")
    return faults


def faults_of_circles(pairs: list[tuple[Path, Path]]) -> list[str]:
    sorter = graphlib.TopologicalSorter[Path]()
    for path, included in pairs:
        if unit_of(path) != unit_of(included):
            sorter.add(unit_of(path), unit_of(included))
    try:
        sorter.prepare()
    except graphlib.CycleError as circle:
        return ["these folders include each other: " + " <- ".join(map(str, circle.args[1]))]
    return []


def faults_of_breadth() -> list[str]:
    counts = {part: sum(path.is_dir() for path in Path(part).iterdir()) for part in ORDER}
    return [f"{part}/ has {count} folders" for part, count in counts.items() if count > MOST_FOLDERS]


def main() -> int:
    pairs = includes()
    faults = faults_of_order(pairs) + faults_of_circles(pairs) + faults_of_breadth()
    for fault in faults:
        print("FAIL", fault)
    if not faults:
        print(f"ok   {len(pairs)} includes run one way")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Packs the add-on as a zip for Blender to install. usage: pack.py [OUT.zip]    (default: build/earshot-blender.zip)"""
import sys
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def pack(output: Path) -> None:
    output.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(output, "w") as archive:
        for file in [*sorted(HERE.glob("earshot/*.py")), ROOT / "assets/materials/presets.csv", ROOT / "NOTICE.md"]:
            # An entry made so has no date, and the same source gives the same zip.
            entry = zipfile.ZipInfo(f"earshot/{file.name}")
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, file.read_bytes(), zipfile.ZIP_DEFLATED)
    print(output)


if __name__ == "__main__":
    pack(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "build/earshot-blender.zip")

#!/usr/bin/env python3
"""Packs the binding and its native libraries as a tarball for Unity's package manager.

usage: pack.py OUT.tgz LIBRARY...      (.so files for Linux and .dll files for Windows, both x86-64)
"""
import gzip
import hashlib
import io
import sys
import tarfile
from pathlib import Path, PurePosixPath

PACKAGE = Path(__file__).resolve().parents[1] / "package"
# By a library's extension: Unity's names for the system, and for its player.
PLATFORMS = {".so": ("Linux", "Linux64"), ".dll": ("Windows", "Win64")}
PLUGIN_SETTINGS = """PluginImporter:
  serializedVersion: 2
  platformData:
  - first:
      Any:
    second:
      enabled: 0
      settings: {{}}
  - first:
      Editor: Editor
    second:
      enabled: 1
      settings:
        CPU: x86_64
        DefaultValueInitialized: true
        OS: {}
  - first:
      Standalone: {}
    second:
      enabled: 1
      settings:
        CPU: x86_64
"""


def meta_file(name: PurePosixPath, is_folder: bool) -> bytes:
    """Unity skips a packed file that has no .meta. The id comes from the name, so it lasts through an upgrade."""
    text = f"fileFormatVersion: 2\nguid: {hashlib.sha256(f'earshot/{name}'.encode()).hexdigest()[:32]}\n"
    if is_folder:
        text += "folderAsset: yes\n"
    elif name.suffix in PLATFORMS:
        text += PLUGIN_SETTINGS.format(*PLATFORMS[name.suffix])
    return text.encode()


def pack(output: Path, libraries: list[Path]) -> None:
    sources = {PurePosixPath(file.relative_to(PACKAGE).as_posix()): file for file in PACKAGE.rglob("*.*")}
    sources[PurePosixPath("NOTICE.md")] = PACKAGE.parents[2] / "NOTICE.md"
    for library in libraries:
        if library.suffix not in PLATFORMS or not library.is_file():
            sys.exit(f"{library}: is not a .so or a .dll file")
        sources[PurePosixPath("Runtime/Plugins", PLATFORMS[library.suffix][0], library.name)] = library
    files = {str(name): file.read_bytes() for name, file in sources.items()}
    folders = {folder for name in sources for folder in name.parents if folder.name}
    files |= {f"{name}.meta": meta_file(name, name in folders) for name in (*sources, *folders)}
    with gzip.GzipFile(output, "wb", mtime=0) as packed, tarfile.TarFile(fileobj=packed, mode="w") as archive:
        for name, content in sorted(files.items()):
            entry = tarfile.TarInfo(f"package/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))


if __name__ == "__main__":
    if len(sys.argv) < 3 or not sys.argv[1].endswith(".tgz"):
        sys.exit(__doc__)
    pack(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])

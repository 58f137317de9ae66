"""Holds another platform's `earshot render` against this one's: on a scenario, and on WAV files of each
sample width and of rates above and below the output's, which that platform reads and converts in its own way.

usage: same_sound.py EARSHOT BAKED SCENARIO OTHER_EARSHOT...
"""
import math
import subprocess
import sys
import wave
from array import array
from pathlib import Path

TONE_SCENARIO = """duration = 0.5
[listener]
keys = [{ time = 0.0, position = [10.0, 13.0, 1.6] }]
[[source]]
audio = "tone.wav"
loop = true
keys = [{ time = 0.0, position = [11.0, 13.0, 1.6] }]
"""
# Two good resamplers differ most where a sound starts.
MOST_DIFFERENCE_DB = -50


def write_tone(rate: int, width: int) -> None:
    """A fifth of a second that loops without a click."""
    frames = bytearray()
    for index in range(rate // 5):
        turn = 2 * math.pi * index / rate
        value = round((math.sin(440 * turn) + math.sin(3000 * turn)) * 2 ** (8 * width - 3))
        frames += bytes([value + 128]) if width == 1 else value.to_bytes(width, "little", signed=True)
    with wave.open("tone.wav", "wb") as file:
        file.setparams((1, width, rate, 0, "NONE", ""))
        file.writeframes(frames)


def render(earshot: list[str], baked: str, scenario: str) -> "array[float]":
    subprocess.run([*earshot, "render", baked, scenario, "--quiet", "-o", "heard.wav"], check=True)
    content = Path("heard.wav").read_bytes()
    return array("f", content[content.index(b"data") + 8:])


def expect_same(name: str, ours: "array[float]", theirs: "array[float]") -> None:
    error = sum((a - b) ** 2 for a, b in zip(ours, theirs, strict=True))
    difference = 10 * math.log10(error / sum(a * a for a in ours) + 1e-30)
    print(f"     {name}: the difference is {difference:.0f} dB")
    if not difference < MOST_DIFFERENCE_DB:
        sys.exit(f"{name} sounds different")


def main() -> None:
    own, baked, scenario, *other = sys.argv[1:]
    expect_same(Path(scenario).name, render([own], baked, scenario), render(other, baked, scenario))
    Path("tone.toml").write_text(TONE_SCENARIO)
    for rate, width in (48000, 1), (44100, 2), (96000, 3), (22050, 4):
        write_tone(rate, width)
        expect_same(f"{rate} Hz, {8 * width} bits", render([own], baked, "tone.toml"),
                    render(other, baked, "tone.toml"))


if __name__ == "__main__":
    main()

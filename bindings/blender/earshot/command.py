"""Runs the earshot command without waiting for it.

Long work is a generator of steps: each `yield` hands Blender's thread back, with a few words of progress, and closing
the generator cancels the work.
"""
import subprocess
import tempfile
from pathlib import Path
from typing import Generator, NamedTuple, Sequence, TypeVar

Result = TypeVar("Result")
Steps = Generator[str, None, Result]
Point = tuple[float, float, float]

# The command removes its unfinished files when it is asked to stop, which takes it milliseconds.
SECONDS_TO_STOP = 2


class Fault(Exception):
    """Something that the user can mend. The message says how."""


class Output(NamedTuple):
    text: str
    warnings: list[str]


def run(words: Sequence[str], doing: str) -> Steps[Output]:
    # Files rather than pipes, which would stall the command when they are full.
    with tempfile.TemporaryDirectory(prefix="earshot-") as folder:
        results, log = Path(folder, "results"), Path(folder, "log")
        with results.open("wb") as stdout, log.open("wb") as stderr:
            try:
                process = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr,
                                           creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
            except OSError as fault:
                raise Fault(f"{words[0]} cannot be run: {fault.strerror}") from fault
        try:
            while process.poll() is None:
                yield ": ".join([doing, *lines_of(log)[-1:]])
        finally:
            stop(process)
        if process.returncode != 0:
            raise Fault(failure_in(lines_of(log)) or f"{words[0]} ended with status {process.returncode}")
        # A note says what a bake left out, which a designer must see too.
        warnings = [line.partition(" ")[2] for line in lines_of(log) if line.startswith(("warning: ", "note: "))]
        return Output(results.read_text("utf-8", "replace"), warnings)


def lines_of(file: Path) -> list[str]:
    return file.read_text("utf-8", "replace").splitlines()


def failure_in(log: list[str]) -> str:
    """The error, without the progress that came before it."""
    for index, line in enumerate(log):
        if line.startswith("error: "):
            return " ".join(log[index:]).removeprefix("error: ")
    return ""


def stop(process: "subprocess.Popen[bytes]") -> None:
    process.terminate()
    try:
        process.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def position_text(point: Point) -> str:
    return ",".join(f"{value:.4f}" for value in point)


def open_flag(door: str, share: float) -> str:
    """The flag takes a pattern, so letters that would be wild go in brackets."""
    pattern = "".join(f"[{letter}]" if letter in "*?[" else letter for letter in door)
    return f"--open={pattern}={share:.3f}"

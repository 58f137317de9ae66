"""Work that goes on between Blender's events, a step at a time."""
import time
from dataclasses import dataclass, field
from typing import Any

from .command import Fault, Steps

SECONDS_BETWEEN_STEPS = 0.01  # When a script waits.


@dataclass
class Task:
    """One kind of work, and how it last went."""
    steps: Steps[Any] | None = None
    progress: str = ""
    result: Any = None
    fault: str = ""
    question: Any = field(default=None, repr=False)  # What the result answers, or will.

    @property
    def is_running(self) -> bool:
        return self.steps is not None

    def start(self, steps: Steps[Any], question: Any = None) -> None:
        self.cancel()
        self.steps, self.question, self.fault = steps, question, ""
        self.advance()

    def advance(self) -> None:
        # Taken out first, so that a step which raises anything at all is not tried again.
        steps, self.steps = self.steps, None
        if steps is None:
            return
        try:
            self.progress = next(steps)
            self.steps = steps
        except StopIteration as end:
            self.result = end.value
        except (Fault, OSError) as fault:
            self.result, self.fault = None, str(fault)

    def finish(self) -> None:
        while self.is_running:
            time.sleep(SECONDS_BETWEEN_STEPS)
            self.advance()

    def cancel(self) -> None:
        if self.steps is not None:
            self.steps.close()
        self.steps = self.question = None

    def clear(self) -> None:
        self.cancel()
        self.result, self.fault = None, ""

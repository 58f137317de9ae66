"""What the add-on is doing and has found. A timer advances the work, and asks again when something has moved."""
from typing import Any, Callable

import bpy

from . import bake, hearing, project
from .command import Fault, Steps
from .tasks import Task

# Seconds between ticks: a path follows a dragged empty closely, and an idle editor is seldom woken.
BUSY_TICK, IDLE_TICK = 0.03, 0.15

baking, walking, leaks = Task(), Task(), Task()
level, path, levels = Task(), Task(), Task()
TASKS = {"baking": baking, "walking": walking, "leaks": leaks, "level": level, "path": path, "levels": levels}


def question_for(scene: bpy.types.Scene, movers: list[str]) -> hearing.Question:
    baked, source = project.existing_baked_file(scene), scene.earshot_settings.source
    doors = tuple((door.name, door.earshot_settings.open) for door in project.movers(scene, movers))
    position = project.position_of(source, scene) if source else (0.0, 0.0, 0.0)
    return hearing.Question(project.program(), baked, baked.stat().st_mtime_ns, doors, position)


def keep_answered(task: Task, ask: Callable[..., Steps[Any]], *question: Any) -> None:
    """A question that is under way is left to end, or nothing would be drawn while an empty is dragged."""
    if task.question != question and not task.is_running:
        task.start(ask(*question), question)


def follow(scene: bpy.types.Scene) -> None:
    settings = scene.earshot_settings
    try:
        file = question_for(scene, [])
    except (Fault, OSError):
        # Nothing is baked yet. The buttons say what is missing when they are pressed.
        for task in (level, path, levels):
            task.clear()
        return
    version = (file.program, file.baked, file.baked_at)
    if level.question != version:
        if level.question is not None:
            leaks.clear()
        level.result = None
        level.start(bake.describe(file.program, file.baked), version)
    if level.result is None:
        return
    has_ends = settings.source is not None and settings.listener is not None
    question = question_for(scene, level.result.movers)
    if has_ends and settings.show_path:
        keep_answered(path, hearing.hear, question, project.position_of(settings.listener, scene))
    else:
        path.clear()
    if has_ends and settings.show_levels:
        # To a tenth of a metre, so that a listener who walks does not ask for the same map again.
        height = round(project.position_of(settings.listener, scene)[2], 1)
        keep_answered(levels, hearing.map_levels, question, level.result.low, level.result.high, height)
    else:
        levels.clear()


def appearance() -> list[tuple[Any, ...]]:
    return [(task.is_running, task.progress, id(task.result), task.fault) for task in TASKS.values()]


def tick() -> float:
    before = appearance()
    for task in TASKS.values():
        task.advance()
    follow(bpy.context.scene)
    if appearance() != before:
        for window in bpy.context.window_manager.windows:
            for area in window.screen.areas:
                if area.type == "VIEW_3D":
                    area.tag_redraw()
    return BUSY_TICK if any(task.is_running for task in TASKS.values()) else IDLE_TICK


def wake() -> None:
    """Blender drops a timer that has raised an exception, so each button sees that it runs."""
    if not bpy.app.timers.is_registered(tick):
        bpy.app.timers.register(tick, persistent=True)


@bpy.app.handlers.persistent
def forget(*_: Any) -> None:
    for task in TASKS.values():
        task.clear()


def begin() -> None:
    bpy.app.handlers.load_pre.append(forget)
    wake()


def end() -> None:
    if bpy.app.timers.is_registered(tick):
        bpy.app.timers.unregister(tick)
    bpy.app.handlers.load_pre.remove(forget)
    forget()

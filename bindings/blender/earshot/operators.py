"""The buttons. A script passes wait=True to those that start work, and gets an exception if it fails."""
from typing import Any

import bpy
from bpy.props import BoolProperty, FloatVectorProperty, StringProperty
from mathutils import Vector

from . import bake, choices, hearing, project, session, walk
from .command import Fault, Steps
from .tasks import Task

EAR_HEIGHT = 1.6  # Metres above the 3D cursor, which is easily put on a floor.
WAIT = {"wait": BoolProperty(name="Wait", options={"HIDDEN", "SKIP_SAVE"}, description="Return when the work is done")}


def start(operator: bpy.types.Operator, task: Task, steps: Steps[Any], question: Any = None) -> set[str]:
    session.wake()
    task.clear()
    task.start(steps, question)
    if operator.wait:
        task.finish()
    if task.fault:
        operator.report({"ERROR"}, task.fault)
        return {"CANCELLED"}
    if isinstance(task.result, list):
        for index, line in enumerate(task.result):
            operator.report({"WARNING" if index > 0 else "INFO"}, line)
    return {"FINISHED"}


class EARSHOT_OT_bake(bpy.types.Operator):
    """Bake the level's acoustics into a file for the game. You can go on working meanwhile"""
    bl_idname, bl_label = "earshot.bake", "Bake"
    __annotations__ = dict(WAIT)

    def execute(self, context: bpy.types.Context) -> set[str]:
        return start(self, session.baking, bake.bake(context.scene))


class EARSHOT_OT_render_walk(bpy.types.Operator):
    """Render what the camera hears along its animation, to a WAV file"""
    bl_idname, bl_label = "earshot.render_walk", "Render Walk"
    __annotations__ = dict(WAIT)

    def execute(self, context: bpy.types.Context) -> set[str]:
        return start(self, session.walking, walk.render(context.scene))


def look_for_leaks(scene: bpy.types.Scene, is_between: bool) -> Steps[dict[str, Any]]:
    settings, name = scene.earshot_settings, scene.name
    if is_between and not (settings.source and settings.listener):
        raise Fault("Choose a source and a listener first.")
    listener = project.position_of(settings.listener, scene) if is_between else None
    level = yield from bake.describe(project.program(), project.existing_baked_file(scene))
    question = session.question_for(bpy.data.scenes.get(name, bpy.context.scene), level.movers)
    return (yield from hearing.find_leaks(question, listener))


class EARSHOT_OT_find_leaks(bpy.types.Operator):
    """Find the gaps that let sound out of closed rooms, or from the source's room to the listener's"""
    bl_idname, bl_label = "earshot.find_leaks", "Find Leaks"
    __annotations__ = {**WAIT, "between": BoolProperty(name="Between Source and Listener", options={"SKIP_SAVE"})}

    def execute(self, context: bpy.types.Context) -> set[str]:
        return start(self, session.leaks, look_for_leaks(context.scene, self.between), self.between)


class EARSHOT_OT_clear(bpy.types.Operator):
    """Stop this work, and clear what it shows"""
    bl_idname, bl_label, bl_options = "earshot.clear", "Cancel", {"INTERNAL"}
    __annotations__ = {"task": StringProperty(default="baking")}

    def execute(self, context: bpy.types.Context) -> set[str]:
        session.TASKS[self.task].clear()
        if context.area:
            context.area.tag_redraw()
        return {"FINISHED"}


class EARSHOT_OT_show_gap(bpy.types.Operator):
    """Put the 3D cursor on this gap, and look at it"""
    bl_idname, bl_label, bl_options = "earshot.show_gap", "Show Gap", {"INTERNAL"}
    __annotations__ = {"centre": FloatVectorProperty()}

    def execute(self, context: bpy.types.Context) -> set[str]:
        context.scene.cursor.location = Vector(self.centre) / project.metres_per_unit(context.scene)
        if context.area and context.area.type == "VIEW_3D":
            context.area.spaces.active.region_3d.view_location = context.scene.cursor.location
        return {"FINISHED"}


class EARSHOT_OT_add_ends(bpy.types.Operator):
    """Add two empties at ear height above the 3D cursor. Move them to see how sound gets from one to the other"""
    bl_idname, bl_label, bl_options = "earshot.add_ends", "Add Source and Listener", {"REGISTER", "UNDO"}

    def execute(self, context: bpy.types.Context) -> set[str]:
        scene, settings = context.scene, context.scene.earshot_settings
        metre = 1 / project.metres_per_unit(scene)
        for end, shape, aside in (("source", "SPHERE", -1), ("listener", "CUBE", 1)):
            if getattr(settings, end) is not None:
                continue
            empty = bpy.data.objects.new(end.capitalize(), None)
            empty.empty_display_type, empty.empty_display_size, empty.show_in_front = shape, 0.25 * metre, True
            empty.location = scene.cursor.location + Vector((aside, 0, EAR_HEIGHT)) * metre
            empty.earshot_settings.sound = "piano" if end == "source" else "none"
            scene.collection.objects.link(empty)
            setattr(settings, end, empty)
        return {"FINISHED"}


class EARSHOT_OT_copy_choices(bpy.types.Operator):
    """Give the other selected objects this one's role and acoustic material"""
    bl_idname, bl_label, bl_options = "earshot.copy_choices", "Copy to Selected", {"REGISTER", "UNDO"}

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return context.object is not None and len(context.selected_objects) > 1

    def execute(self, context: bpy.types.Context) -> set[str]:
        chosen = choices.of(context.object)
        for thing in context.selected_objects:
            if thing.library is None:
                for key in ("role", "occluder", "material"):
                    choices.store(thing, key, chosen.get(key))
        return {"FINISHED"}


CLASSES = (EARSHOT_OT_bake, EARSHOT_OT_render_walk, EARSHOT_OT_find_leaks, EARSHOT_OT_clear, EARSHOT_OT_show_gap,
           EARSHOT_OT_add_ends, EARSHOT_OT_copy_choices)

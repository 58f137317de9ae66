"""The Earshot tab of the 3D viewport's sidebar."""
import textwrap

import bpy

from . import hearing, session

GAPS_LISTED = 8
PIXELS_A_LETTER, MARGIN_PIXELS = 6.5, 55  # Of Blender's font and panels, at a scale of 1.


def paragraph(layout: bpy.types.UILayout, text: str, icon: str) -> None:
    """Blender's labels do not wrap."""
    pixels = bpy.context.region.width / (bpy.context.preferences.system.ui_scale or 1)
    column = layout.column(align=True)
    column.alert = icon == "CANCEL"
    for index, line in enumerate(textwrap.wrap(text, max(int((pixels - MARGIN_PIXELS) / PIXELS_A_LETTER), 12))):
        column.label(text=line, icon="BLANK1" if index else icon, translate=False)


def task_state(layout: bpy.types.UILayout, name: str) -> None:
    task = session.TASKS[name]
    if task.is_running:
        row = layout.row()
        row.label(text=task.progress, icon="TIME")
        row.operator("earshot.clear", text="", icon="X").task = name
    elif task.fault:
        paragraph(layout, task.fault, "CANCEL")
    elif isinstance(task.result, list):
        for index, line in enumerate(task.result):
            paragraph(layout, line, "ERROR" if index else "CHECKMARK")


def fields(layout: bpy.types.UILayout, settings: bpy.types.PropertyGroup, *names: str) -> None:
    column = layout.column()
    column.use_property_split, column.use_property_decorate = True, False
    for name in names:
        column.prop(settings, name)


class Sidebar:
    bl_space_type, bl_region_type, bl_category = "VIEW_3D", "UI", "Earshot"


class EARSHOT_PT_level(Sidebar, bpy.types.Panel):
    bl_label = "Level"

    def draw(self, context: bpy.types.Context) -> None:
        row = self.layout.row()
        row.scale_y = 1.5
        row.operator("earshot.bake", icon="OUTLINER_OB_SPEAKER")
        task_state(self.layout, "baking")


class EARSHOT_PT_level_settings(Sidebar, bpy.types.Panel):
    bl_label, bl_parent_id, bl_options = "Settings", "EARSHOT_PT_level", {"DEFAULT_CLOSED"}

    def draw(self, context: bpy.types.Context) -> None:
        fields(self.layout, context.scene.earshot_settings, "default_material", "voxel_size", "local_size", "output",
               "settings_file")


class EARSHOT_PT_object(Sidebar, bpy.types.Panel):
    bl_label = "Object"

    def draw(self, context: bpy.types.Context) -> None:
        thing = context.object
        if thing is None:
            self.layout.label(text="Select an object")
            return
        settings = thing.earshot_settings
        self.layout.label(text=thing.name, icon="OBJECT_DATA", translate=False)
        fields(self.layout, settings, "role")
        if settings.role == "door" or (session.level.result and thing.name in session.level.result.movers):
            fields(self.layout, settings, "open")
        if settings.role != "ignore":
            fields(self.layout, settings, "occluder", "material")
        if thing.type == "EMPTY" or settings.sound != "none":
            fields(self.layout, settings, "sound")
        if settings.sound != "none":
            fields(self.layout, settings, *(("sound_file", "loop") if settings.sound == "file" else ()), "gain_db")
        if len(context.selected_objects) > 1:
            self.layout.operator("earshot.copy_choices")


class EARSHOT_PT_materials(Sidebar, bpy.types.Panel):
    bl_label = "Materials"

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return context.object is not None and any(slot.material for slot in context.object.material_slots)

    def draw(self, context: bpy.types.Context) -> None:
        for material in dict.fromkeys(slot.material for slot in context.object.material_slots if slot.material):
            box, settings = self.layout.box(), material.earshot_settings
            box.label(text=material.name, icon="MATERIAL", translate=False)
            fields(box, settings, "role", *(() if settings.role == "ignore" else ("material", "own_values")))
            if settings.role != "ignore" and settings.own_values:
                fields(box, settings, "occlusion", "transmission", "absorption")


class EARSHOT_PT_listen(Sidebar, bpy.types.Panel):
    bl_label = "Path and Levels"

    def draw(self, context: bpy.types.Context) -> None:
        layout, settings = self.layout, context.scene.earshot_settings
        if settings.source is None or settings.listener is None:
            layout.operator("earshot.add_ends", icon="ADD")
        fields(layout, settings, "source", "listener")
        row = layout.row(align=True)
        row.prop(settings, "show_path", toggle=True)
        row.prop(settings, "show_levels", toggle=True)
        if settings.show_levels:
            layout.row().prop(settings, "band", expand=True)
        if fault := session.level.fault or session.path.fault or session.levels.fault:
            paragraph(layout, fault, "CANCEL")
        elif session.level.question is None:
            layout.label(text="Bake the level first", icon="INFO")
        elif session.path.result:
            column = layout.column(align=True)
            for line in hearing.heard_in_words(session.path.result.answer):
                column.label(text=line)


class EARSHOT_PT_leaks(Sidebar, bpy.types.Panel):
    bl_label = "Leaks"

    def draw(self, context: bpy.types.Context) -> None:
        layout, report = self.layout, session.leaks.result
        buttons = layout.column(align=True)
        row = buttons.row(align=True)
        row.operator("earshot.find_leaks", text="All Rooms").between = False
        buttons.operator("earshot.find_leaks", text="Source to Listener").between = True
        task_state(layout, "leaks")
        if report is None:
            return
        row.operator("earshot.clear", text="", icon="X").task = "leaks"
        paragraph(layout, hearing.leaks_in_words(report, session.leaks.question), "INFO")
        column = layout.column(align=True)
        for number, gap in enumerate(report["gaps"][:GAPS_LISTED], 1):
            column.operator("earshot.show_gap", text=f"Gap {number}: {gap['area']:.2g} m²").centre = gap["centre"]


class EARSHOT_PT_walk(Sidebar, bpy.types.Panel):
    bl_label = "Walk"

    def draw(self, context: bpy.types.Context) -> None:
        fields(self.layout, context.scene.earshot_settings, "layout")
        self.layout.prop(context.scene.earshot_settings, "add_strip")
        self.layout.operator("earshot.render_walk", icon="FILE_SOUND")
        task_state(self.layout, "walking")


CLASSES = (EARSHOT_PT_level, EARSHOT_PT_level_settings, EARSHOT_PT_object, EARSHOT_PT_materials, EARSHOT_PT_listen,
           EARSHOT_PT_leaks, EARSHOT_PT_walk)

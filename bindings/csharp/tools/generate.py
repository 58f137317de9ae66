#!/usr/bin/env python3
"""Writes package/Runtime/Generated from the C headers. With --check it writes nothing, and fails if that is stale."""
import math
import os
import sys
from pathlib import Path

import c_header
from c_header import Declaration, Header

ROOT = Path(__file__).resolve().parents[3]
GENERATED = ROOT / "bindings/csharp/package/Runtime/Generated"
LIBRARIES = {"runtime/include/earshot": "RuntimeLibrary", "baker/include/earshot": "BakeLibrary"}
HEADERS_APART = {"bake_vulkan.h": "VulkanLibrary"}
PLAIN_TYPES = {"void": "void", "char": "byte", "uint8_t": "byte", "int8_t": "sbyte", "uint16_t": "ushort",
               "int16_t": "short", "uint32_t": "uint", "int32_t": "int", "uint64_t": "ulong", "int64_t": "long",
               "size_t": "UIntPtr", "float": "float", "double": "double"}
KEYWORDS = {"base", "checked", "event", "fixed", "in", "lock", "object", "out", "params", "ref", "string"}


def pascal(name: str) -> str:
    return "".join(word.capitalize() for word in name.split("_"))


def block(head: str, lines: list[str]) -> list[str]:
    return [head, "{", *(f"    {line}".rstrip() for line in trimmed(lines)), "}", ""]


def trimmed(lines: list[str]) -> list[str]:
    return lines[:-1] if lines and not lines[-1] else lines


def constant(name: str, value: str) -> str:
    is_real = "." in value or "e" in value and "x" not in value
    kind = ("float" if value[-1] in "fF" else "double") if is_real else ("uint" if value[-1] in "uU" else "int")
    return f"public const {kind} {pascal(name.removeprefix('EARSHOT_'))} = {value};"


def enum(name: str, members: dict[str, str]) -> list[str]:
    shared = os.path.commonprefix(list(members)).rfind("_") + 1
    return block(f"public enum {name}", [f"{pascal(member[shared:])} = {value}," for member, value in members.items()])


def handle(name: str, functions: list[Declaration]) -> list[str]:
    destroy, = (each.name for each in functions if each.name.endswith("_destroy") and first_type(each) == name)
    return block(f"public sealed partial class {name} : EarshotHandle", [
        "/// <summary>Stands for NULL in a call of <see cref=\"EarshotNative\"/>.</summary>",
        f"public static readonly {name} None = new {name}();", "", f"private {name}() {{ }}", "",
        f"protected override void Destroy() => EarshotNative.{destroy}(handle);"])


def first_type(function: Declaration) -> str:
    return function.parameters[0].base if function.parameters else ""


def inline_array(name: str, item: str, sizes: list[int]) -> list[str]:
    """C# can index an array inside a struct only in unsafe code, which this keeps from the caller."""
    count, indices = math.prod(sizes), ["index"] if len(sizes) == 1 else ["row", "column"]
    at = f"Require.Index({indices[0]}, {sizes[0]})"
    at += f" * {sizes[1]} + Require.Index(column, {sizes[1]})" if len(sizes) > 1 else ""
    is_plain = item in PLAIN_TYPES.values()
    names = ", ".join(f"Item{i}" for i in range(count))
    fields = f"fixed {item} Items[{count}]" if is_plain else f"{item} {names}"
    pin = f"fixed ({item}* items = {'Items' if is_plain else '&Item0'})"
    indexer = block(f"public {item} this[{', '.join(f'int {index}' for index in indices)}]",
                    [f"get {{ {pin} return items[{at}]; }}", f"set {{ {pin} items[{at}] = value; }}"])
    return ["[StructLayout(LayoutKind.Sequential)]",
            *block(f"public unsafe struct {name}", [f"internal {fields};", "", *indexer])]


class Writer:
    def __init__(self, headers: list[Header]) -> None:
        self.constants = {name: value for header in headers for name, value in header.constants.items()}
        self.handles = {name for header in headers for name in header.handles}
        self.types = {name: name for header in headers for name in (*header.enums, *header.structs)} | PLAIN_TYPES
        self.types |= {name: PLAIN_TYPES[plain] for header in headers for name, plain in header.aliases.items()}
        self.arrays: dict[str, list[str]] = {}

    def value_type(self, value: Declaration) -> str:
        return "IntPtr" if value.base in self.handles else self.types[value.base] + "*" * value.stars

    def signature(self, function: Declaration, name: str) -> str:
        listed = []
        for each in function.parameters or []:
            kind = "IntPtr" if each.parameters is not None else self.value_type(each) + ("*" if each.sizes else "")
            if each.base in self.handles and not function.name.endswith("_destroy"):
                kind = f"out {each.base}" if each.stars == 2 else each.base
            listed.append(f"{kind} {'@' if each.name in KEYWORDS else ''}{each.name}")
        return f"{self.value_type(function)} {name}({', '.join(listed)});"

    def field_lines(self, value: Declaration) -> list[str]:
        name = pascal(value.name)
        if value.parameters is not None:
            return ["[UnmanagedFunctionPointer(CallingConvention.Cdecl)]",
                    f"public delegate {self.signature(value, f'{name}Callback')}", f"public IntPtr {name};"]
        kind = self.value_type(value)
        if value.sizes:
            sizes = [int(self.constants.get(size, size)) for size in value.sizes]
            array = f"Earshot{kind.removeprefix('Earshot').capitalize()}Array{'x'.join(map(str, sizes))}"
            self.arrays[array], kind = inline_array(array, kind, sizes), array
        return [f"public {kind} {name};"]

    def struct(self, name: str, fields: list[Declaration], init: str | None) -> list[str]:
        lines = [line for value in fields for line in self.field_lines(value)]
        if init:
            body = [f"{name} value;", f"EarshotNative.{init}(&value, (UIntPtr)sizeof({name}));", "return value;"]
            lines += ["", *block(f"public static {name} Default", block("get", body))]
        return ["[StructLayout(LayoutKind.Sequential)]", *block(f"public unsafe partial struct {name}", lines)]

    def header(self, header: Header, library: str) -> list[str]:
        lines = [line for name, members in header.enums.items() for line in enum(name, members)]
        for name, fields in header.structs.items():
            lines += self.struct(name, fields, header.defaults.get(name))
        lines += [line for name in header.handles for line in handle(name, header.functions)]
        members = [constant(name, value) for name, value in header.constants.items()]
        for function in header.functions:
            members += [f"[DllImport({library}, CallingConvention = CallingConvention.Cdecl)]",
                        f"public static extern {self.signature(function, function.name)}"]
        return lines + block("public static unsafe partial class EarshotNative", members)


def source_file(origin: str, lines: list[str]) -> str:
    return "\n".join([f"// <auto-generated> by tools/generate.py from {origin} </auto-generated>", "using System;",
                      "using System.Runtime.InteropServices;", "", *block("namespace Earshot", lines)])


def wanted_files() -> dict[str, str]:
    found = [(file, HEADERS_APART.get(file.name, library))
             for folder, library in LIBRARIES.items() for file in sorted((ROOT / folder).glob("*.h"))]
    headers = {file: c_header.read(file) for file, _ in found}
    writer = Writer(list(headers.values()))
    files = {f"{pascal(file.stem)}.cs": source_file(f"earshot/{file.name}", writer.header(headers[file], library))
             for file, library in found}
    arrays = [line for _, lines in sorted(writer.arrays.items()) for line in lines]
    return files | {"Arrays.cs": source_file("the arrays in the headers' structs", arrays)}


def main() -> None:
    wanted, present = wanted_files(), {file.name: file.read_text("utf-8") for file in GENERATED.glob("*.cs")}
    stale = sorted(name for name in wanted.keys() | present.keys() if wanted.get(name) != present.get(name))
    if stale and "--check" in sys.argv:
        sys.exit(f"The C headers have changed: {', '.join(stale)}. Run bindings/csharp/tools/generate.py.")
    for name in stale:
        if name in wanted:
            (GENERATED / name).write_text(wanted[name], "utf-8")
        else:
            (GENERATED / name).unlink()


if __name__ == "__main__":
    main()

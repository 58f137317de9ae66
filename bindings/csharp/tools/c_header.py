"""Reads the plain C of Earshot's public headers. Whatever it does not understand is an error, never skipped."""
import re
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Declaration:
    """A field or a parameter. With `parameters`, a function or a pointer to one, and `base` is what it returns."""
    name: str
    base: str
    stars: int = 0
    sizes: list[str] = field(default_factory=list)
    parameters: list["Declaration"] | None = None


@dataclass
class Header:
    constants: dict[str, str] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)
    handles: list[str] = field(default_factory=list)
    enums: dict[str, dict[str, str]] = field(default_factory=dict)
    structs: dict[str, list[Declaration]] = field(default_factory=dict)
    functions: list[Declaration] = field(default_factory=list)
    defaults: dict[str, str] = field(default_factory=dict)  # A struct's name, and that of the function that fills it.


def split(text: str, separator: str) -> list[str]:
    """At the separators that are outside all brackets."""
    parts, depth = [""], 0
    for letter in text:
        depth += (letter in "({") - (letter in ")}")
        if letter == separator and depth == 0:
            parts.append("")
        else:
            parts[-1] += letter
    return [part.strip() for part in parts if part.strip()]


def declaration(text: str) -> Declaration:
    match = re.fullmatch(r"(\w+)([ *]+)(?:\(\*(\w+)\)|(\w+))((?:\[\w+\])*)(?:\((.*)\))?", text)
    if match is None:
        raise ValueError(f"cannot read the declaration '{text}'")
    base, stars, pointer_name, name, sizes, listed = match.groups()
    parameters = None if listed is None else [declaration(each) for each in split(listed, ",") if each != "void"]
    return Declaration(pointer_name or name, base, stars.count("*"), re.findall(r"\w+", sizes), parameters)


def fields_of(body: str) -> list[Declaration]:
    fields = []
    for line in split(body, ";"):
        first, *others = split(line, ",")
        fields += [declaration(first), *(declaration(f"{declaration(first).base} {other}") for other in others)]
    return fields


def add_statement(header: Header, text: str) -> None:
    if match := re.fullmatch(r"typedef struct (\w+) \1", text):
        header.handles.append(match[1])
    elif match := re.fullmatch(r"typedef struct (\w+) \{(.*)\} \1", text):
        header.structs[match[1]] = fields_of(match[2])
    elif match := re.fullmatch(r"typedef enum (\w+) \{((?: ?\w+ = [^,]+,?)+)\} \1", text):
        header.enums[match[1]] = {name: value.strip() for name, value in re.findall(r"(\w+) = ([^,]+)", match[2])}
    elif match := re.fullmatch(r"typedef (\w+) (\w+)", text):
        header.aliases[match[2]] = match[1]
    elif text.startswith("EARSHOT_API "):
        header.functions.append(declaration(text.removeprefix("EARSHOT_API ")))
    else:
        raise ValueError(f"cannot read '{text}'")


def read(file: Path) -> Header:
    text = re.sub(r"/\*.*?\*/|\\\n|#ifdef __cplusplus.*?#endif", " ", file.read_text("utf-8"), flags=re.DOTALL)
    header = Header()
    header.constants = dict(re.findall(r"^#define (\w+) +\(?(-?\d[\w.+-]*)\)? *$", text, re.MULTILINE))
    text = " ".join(re.sub(r"^#.*|\bconst\b", "", text, flags=re.MULTILINE).split()).replace("( ", "(")
    defaults = re.compile(r"EARSHOT_DEFAULTS\((\w+), (\w+)\)")
    header.defaults = {struct: f"{function}_init" for struct, function in defaults.findall(text)}
    try:
        for statement in split(defaults.sub("", text), ";"):
            add_statement(header, statement)
    except ValueError as fault:
        raise SystemExit(f"{file}: {fault}") from fault
    return header

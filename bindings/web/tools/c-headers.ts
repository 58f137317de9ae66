// Reads the enums, structs and functions of the public C headers, which keep to a plain style.

export interface CEnum {
  name: string;
  comment: string;
  values: { name: string; value: number }[];
}

export interface CField {
  name: string;
  /** Without `const`; "void*" for every pointer but a string. */
  type: string;
  /** The C expression for each of an array's lengths. */
  counts: string[];
  comment: string;
}

export interface CStruct {
  name: string;
  comment: string;
  fields: CField[];
}

export interface CFunction {
  name: string;
  result: string;
  parameters: { name: string; type: string }[];
}

export interface CApi {
  constants: Map<string, number>;
  enums: CEnum[];
  structs: CStruct[];
  functions: CFunction[];
}

const COMMENT = /\/\*(?:[^*]|\*(?!\/))*\*\//g;
const LEADING_COMMENT = `(${COMMENT.source}\\n)?`;

function commentText(source = ""): string {
  const comments = source.match(COMMENT) ?? [];
  return comments
    .map((comment) =>
      comment
        .slice(2, -2)
        .replace(/\s*\n\s*\*? */g, " ")
        .trim(),
    )
    .join(" ");
}

function plainType(declared: string): string {
  const type = declared.replace(/\bconst\b|\s/g, "");
  return type.includes("*") && type !== "char*" ? "void*" : type;
}

function parseFields(body: string): CField[] {
  const declaration = new RegExp(`((?:\\s*${COMMENT.source})*)([^;/]+);( *${COMMENT.source})?`, "g");
  return [...body.matchAll(declaration)].flatMap(([, before = "", code = "", after = ""]): CField[] => {
    const comment = commentText(before + after);
    const callback = /\(\*(\w+)\)/.exec(code)?.[1];
    if (callback) return [{ name: callback, type: "void*", counts: [], comment }];
    const [, type = "", names = ""] = /^\s*((?:const )?\w+(?:\*| const\*)*) (.*)$/s.exec(code) ?? [];
    return names.split(",").map((declarator) => {
      const [, name, lengths] = /^\s*(\w+)((?:\[\w+\])*)$/.exec(declarator) ?? [];
      if (!name) throw new Error(`cannot read the field "${code.trim()}"`);
      return { name, type: plainType(type), counts: lengths?.match(/\w+/g) ?? [], comment };
    });
  });
}

function parseFunctions(code: string): CFunction[] {
  const declarations = code.matchAll(/^EARSHOT_API ([^;(]+?)\s(earshot_\w+)\(([^;]*)\);/gm);
  return [...declarations].map(([, result = "", name = "", list = ""]) => ({
    name,
    result: plainType(result),
    parameters: (list === "void" ? [] : list.split(",")).map((parameter) => {
      const [, type = "", called = "", array] = /^(.*?)(\w+)(\[\w*\])?$/s.exec(parameter.trim()) ?? [];
      return { name: called, type: array ? "void*" : plainType(type) };
    }),
  }));
}

export function parseHeaders(source: string): CApi {
  const code = source.replace(COMMENT, "");
  const blocks = (kind: string): RegExpExecArray[] => [
    ...source.matchAll(new RegExp(`${LEADING_COMMENT}typedef ${kind} (\\w+) \\{(.*?)\\} \\2;`, "gs")),
  ];
  const defines = [...code.matchAll(/^#define (\w+) (\d+)u?\s*$/gm)];
  return {
    constants: new Map(defines.map(([, name = "", value]) => [name, Number(value)])),
    enums: blocks("enum").map(([, comment, name = "", body = ""]) => ({
      name,
      comment: commentText(comment),
      values: [...body.replace(COMMENT, "").matchAll(/(\w+) = (-?\d+)/g)].map(([, label = "", value]) => ({
        name: label,
        value: Number(value),
      })),
    })),
    structs: blocks("struct").map(([, comment, name = "", body = ""]) => ({
      name,
      comment: commentText(comment),
      fields: parseFields(body),
    })),
    functions: parseFunctions(code),
  };
}

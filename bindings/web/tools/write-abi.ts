// Turns the public C headers into TypeScript types and codecs, and into C assertions of the offsets that those
// assume. So the package cannot drift from the library.
// usage: write-abi ABI.ts CHECKS.c HEADER...
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";

import {
  type CApi,
  type CEnum,
  type CField,
  type CFunction,
  type CStruct,
  parseHeaders,
} from "./c-headers.js";

interface Kind {
  size: number;
  alignment: number;
  /** The TypeScript type, and the expression for its codec. */
  type: string;
  codec: string;
}

const scalar = (size: number, type: string, codec: string): Kind => ({ size, alignment: size, type, codec });

const kinds = new Map<string, Kind>([
  ["uint8_t", scalar(1, "number", "c.u8")],
  ["char", scalar(1, "number", "c.u8")],
  ["int32_t", scalar(4, "number", "c.i32")],
  ...["uint32_t", "size_t", "void*", "EarshotMoverId", "EarshotPartId"].map(
    (name) => [name, scalar(4, "number", "c.u32")] as const,
  ),
  ["uint64_t", scalar(8, "number", "c.u64")],
  ["float", scalar(4, "number", "c.f32")],
  ["double", scalar(8, "number", "c.f64")],
  ["char*", scalar(4, "string", "c.text")],
  ["EarshotVec3", { size: 24, alignment: 8, type: "c.Vec3", codec: "c.vec3" }],
]);

const HIDDEN_FIELDS = /^(struct_size|allocator|reserved\w*)$/;

const shortName = (name: string): string => name.replace(/^Earshot/, "");
const camelCase = (name: string): string =>
  name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());
const doc = (comment: string): string =>
  comment ? `/** ${comment.replace(/`\w+`/g, camelCase).replace(/\bNonzero\b/g, "True")} */\n` : "";
const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;

function writeEnum({ name, comment, values }: CEnum): string {
  const words = values.map((value) => value.name.toLowerCase().split("_"));
  const shared = words[0]?.findIndex((word, i) => words.some((other) => other[i] !== word));
  const entries = values.map(({ value }, i) => [words[i]?.slice(shared).join("_"), value]);
  const type = shortName(name);
  kinds.set(name, scalar(4, type, type));
  return (
    `${doc(comment)}export type ${type} = ${entries.map(([label]) => JSON.stringify(label)).join(" | ")};\n` +
    `export const ${type} = /* @__PURE__ */ c.enumeration<${type}>(${JSON.stringify(entries)});\n`
  );
}

function kindOf(field: CField, api: CApi): Kind {
  // A lone int32_t is always a yes or a no.
  if (field.type === "int32_t" && field.counts.length === 0) return scalar(4, "boolean", "c.flag");
  const kind = kinds.get(field.type);
  if (!kind) throw new Error(`the field ${field.name} has the unknown type ${field.type}`);
  return field.counts.reduceRight((element, length) => {
    const count = api.constants.get(length) ?? Number(length);
    const type =
      length === "EARSHOT_BAND_COUNT" && element.type === "number" ? "c.Bands" : `${element.type}[]`;
    return {
      ...element,
      size: element.size * count,
      type,
      codec: `c.array<${type}>(${element.codec}, ${count})`,
    };
  }, kind);
}

function writeStruct({ name, comment, fields }: CStruct, api: CApi, checks: string[]): string {
  let end = 0;
  const placed = fields.map((field) => {
    const kind = kindOf(field, api);
    const offset = roundUp(end, kind.alignment);
    end = offset + kind.size;
    checks.push(`_Static_assert(offsetof(${name}, ${field.name}) == ${offset}, "");`);
    return { ...field, ...kind, key: camelCase(field.name), offset };
  });
  const alignment = Math.max(...placed.map((field) => field.alignment));
  const size = roundUp(end, alignment);
  checks.push(`_Static_assert(sizeof(${name}) == ${size}, "");`);

  const type = shortName(name);
  kinds.set(name, { size, alignment, type, codec: type });
  const shown = placed.filter((field) => !HIDDEN_FIELDS.test(field.name));
  return [
    `${doc(comment)}export interface ${type} {`,
    ...shown.map((field) => `${doc(field.comment)}${field.key}: ${field.type};`),
    `}\nexport const ${type}: c.Struct<${type}> = /* @__PURE__ */ (() => {`,
    ...shown.map((field, i) => `const f${i} = ${field.codec};`),
    `return c.struct<${type}>(${size},`,
    `{ ${shown.map((field, i) => `${field.key}: [${field.offset}, f${i}]`).join(", ")} },`,
    `(_heap, _at) => ({ ${shown.map((field, i) => `${field.key}: f${i}.read(_heap, _at + ${field.offset})`).join(", ")} }));`,
    "})();\n",
  ].join("\n");
}

/** In WebAssembly a struct is passed by its address, and returned through an address that comes first. */
function writeFunction({ name, result, parameters }: CFunction, api: CApi): string {
  const returnsStruct = api.structs.some((struct) => struct.name === result);
  const list = parameters.map(
    (given) => `${given.name}_: ${given.type.endsWith("int64_t") ? "bigint" : "number"}`,
  );
  if (returnsStruct) list.unshift("result: number");
  return `${name}: (${list.join(", ")}) => ${returnsStruct || result === "void" ? "void" : "number"};`;
}

/** Structs come after those that they hold, whatever the order of the headers. */
function writeStructs(api: CApi, checks: string[]): string[] {
  const written: string[] = [];
  const visit = (struct: CStruct): void => {
    if (kinds.has(struct.name)) return;
    api.structs.filter(({ name }) => struct.fields.some(({ type }) => type === name)).forEach(visit);
    written.push(writeStruct(struct, api, checks));
  };
  api.structs.forEach(visit);
  return written;
}

/** An untouched file rebuilds nothing. */
function writeIfChanged(file: string, lines: string[]): void {
  const text = ["// Written by tools/write-abi.ts from the C headers.", ...lines, ""].join("\n");
  if (!existsSync(file) || readFileSync(file, "utf8") !== text) writeFileSync(file, text);
}

const [abiFile = "", checksFile = "", ...headers] = process.argv.slice(2);
const api = parseHeaders(headers.map((header) => readFileSync(header, "utf8")).join("\n"));
const checks = headers.map((header) => `#include "earshot/${basename(header)}"`);
writeIfChanged(abiFile, [
  'import * as c from "./codecs.js";\n',
  ...api.enums.map(writeEnum),
  ...writeStructs(api, checks),
  "export interface Functions {",
  ...api.functions.map((declared) => writeFunction(declared, api)),
  "}",
]);
writeIfChanged(checksFile, checks);

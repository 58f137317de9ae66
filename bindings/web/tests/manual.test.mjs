// The manual's code against the installed package: `js` blocks are run, and `ts` blocks are checked as one module.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";

const manual = readFileSync(process.env.EARSHOT_MANUAL, "utf8");
const blocks = (kind) =>
  [...manual.matchAll(new RegExp(`^\`\`\`${kind}\\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code).join("\n");

test("the first example prints what the manual says", () => {
  writeFileSync("example.mjs", blocks("js"));
  const printed = execFileSync("node", ["example.mjs"], { encoding: "utf8" }).trim();
  assert.ok(printed && blocks("js").includes(`// ${printed}`), printed);
});

test("the examples fit the package's types", () => {
  const given = `declare const level: import("three").Scene, camera: import("three").Camera, radio: import("three").Mesh,
    music: AudioNode, context: AudioContext, bar: HTMLProgressElement;\n`;
  writeFileSync("example.ts", given + blocks("ts"));
  const flags = [
    "--strict",
    "--noEmit",
    "--target",
    "es2022",
    "--module",
    "nodenext",
    "--types",
    "node",
    "--skipLibCheck",
  ];
  execFileSync("node", ["node_modules/typescript/bin/tsc", ...flags, "example.ts"], { stdio: "inherit" });
});

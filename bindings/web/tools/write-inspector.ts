// Writes the inspector as one file, with its scripts, its WebAssembly and the demo house inside.
// usage: write-inspector PAGE.html      (from the package's folder)
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

import { type Plugin, build } from "esbuild";

const embedder: Plugin = {
  name: "embedder",
  setup(builder) {
    builder.onResolve({ filter: /^(bytes|text|script):/ }, ({ path, resolveDir }) => {
      const [namespace, file = ""] = path.split(":");
      return { namespace, path: resolve(resolveDir, file) };
    });
    const everything = (namespace: string): { filter: RegExp; namespace: string } => ({
      filter: /./,
      namespace,
    });
    builder.onLoad(everything("bytes"), ({ path }) => ({ contents: readFileSync(path), loader: "binary" }));
    builder.onLoad(everything("text"), ({ path }) => ({ contents: readFileSync(path), loader: "text" }));
    builder.onLoad(everything("script"), async ({ path }) => ({
      contents: await bundle(path),
      loader: "text",
    }));
  },
};

async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: "es2022",
    legalComments: "none",
    define: { "import.meta.url": '""' },
    plugins: [embedder],
  });
  return outputFiles.map((file) => file.text).join("");
}

function credits(): string {
  const licences = ["three", "smol-toml"].map(
    (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`,
  );
  const compiledIn = readdirSync("dist/licences").map((name) =>
    readFileSync(`dist/licences/${name}`, "utf8"),
  );
  const text = [readFileSync("THIRD-PARTY.txt", "utf8"), ...licences, ...compiledIn].join("\n\n");
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

const styles = await Promise.all(
  ["base", "viewport", "panels"].map((name) => bundle(`inspector/style/${name}.css`)),
);
// Within a script element, "<!--" would change how the closing tag is found.
const script = (await bundle("inspector/main.ts")).replaceAll("<!--", "\\x3C!--");
const pieces: Record<string, string> = {
  style: `<style>${styles.join("")}</style>`,
  script: `<script>${script}</script>`,
  credits: credits(),
};
const template = readFileSync("inspector/index.html", "utf8");
writeFileSync(
  process.argv[2] ?? "",
  template.replace(/<!-- (\w+) -->/g, (_, name: string) => pieces[name] ?? ""),
);

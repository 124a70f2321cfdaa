/**
 * Bundles the command and the library into `dist/`, which then needs no `node_modules`.
 *
 * Loading code is most of a small run, so the bundle is shaped for it: one chunk with all that
 * every `generate` needs, a chunk for each thing that is imported on demand, minified, and as
 * CommonJS, which Node loads faster. With BZLDOC_DEBUG=1 it keeps its names, for profiles and stack
 * traces.
 */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { build, type Plugin, transform } from "esbuild";

const PROGRAMS = {
  cli: "src/cli.ts",
  index: "src/index.ts",
  "checked-in": "src/cli/checked-in.ts",
  "render-worker": "src/build/threads/worker.ts",
  rehype: "src/markdown/rehype.ts",
  remark: "src/markdown/remark.ts",
};

/** These and their static imports are the core chunk. */
const CORE = [
  "src/cli/main.ts",
  "src/host/streams.ts",
  "src/cli/terminal.ts",
  "src/settings/configuration.ts",
  "src/cli/generate/run.ts",
  "src/build/site.ts",
];

/**
 * esbuild makes a chunk for each set of entry points that share a file, which cuts the core into
 * dozens. It stays whole when every entry point imports all of it.
 */
const wholeCore: Plugin = {
  name: "whole-core",
  setup({ onResolve, onLoad }) {
    const imports = CORE.map((path) => `import ${JSON.stringify(resolve(path))};`).join("\n");
    onResolve({ filter: /\.ts$/ }, ({ kind, path, resolveDir }) =>
      kind === "entry-point" || kind === "dynamic-import"
        ? { namespace: "entry", path: relative(".", resolve(resolveDir, path)) }
        : undefined,
    );
    onLoad({ namespace: "entry", filter: /./ }, ({ path }) => ({
      contents: `${imports}\nexport * from ${JSON.stringify(resolve(path))};`,
      resolveDir: ".",
    }));
  },
};

/**
 * esbuild exports through getters, which slow every call from one chunk into another. No export of
 * ours changes after its module has run, so a shared chunk can hand out the values themselves.
 */
const PLAIN_EXPORTS = "module.exports = { __esModule: true, ...module.exports };";

export async function bundle(): Promise<void> {
  const common = {
    platform: "node",
    target: "node20.19",
    minify: !process.env.BZLDOC_DEBUG,
    logLevel: "warning",
  } as const;
  // Only ES modules can be split, so the chunks are converted afterwards.
  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: PROGRAMS,
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    legalComments: "none",
    plugins: [wholeCore],
    metafile: true,
    write: false,
  });
  const files = await Promise.all(
    outputFiles.map(async ({ path, text }) => {
      const { code } = await transform(text, {
        ...common,
        format: "cjs",
        banner: [
          path === resolve("dist/cli.js") ? "#!/usr/bin/env node\n" : "",
          '"use strict";',
          text.includes("import.meta.url")
            ? 'const ownUrl = require("node:url").pathToFileURL(__filename).href;'
            : "",
        ].join(""),
        footer: basename(path).startsWith("chunk-") ? PLAIN_EXPORTS : "",
        supported: { "dynamic-import": false },
        define: { "import.meta.url": "ownUrl" },
      });
      return { path, code };
    }),
  );
  rmSync("dist/chunks", { recursive: true, force: true });
  mkdirSync("dist/chunks", { recursive: true });
  for (const { path, code } of files) writeFileSync(path, code);
  const imports = { "#rehype": "./rehype.js", "#remark": "./remark.js" };
  const manifest = { type: "commonjs", imports };
  writeFileSync("dist/package.json", `${JSON.stringify(manifest)}\n`);
  writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licences(Object.keys(metafile.inputs)));
}

/** The bundled libraries' licences ask that their text goes with every copy. */
function licences(inputs: readonly string[]): string {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const notices = [...folders].map((folder) => {
    const { name, version, license } = JSON.parse(
      readFileSync(join(folder, "package.json"), "utf8"),
    );
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [
      `== ${name} ${version} (${license})\n`,
      ...files.map((file) => readFileSync(join(folder, file), "utf8")),
    ].join("\n");
  });
  return [...new Set(notices)].sort().join("\n");
}

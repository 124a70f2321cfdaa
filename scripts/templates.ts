/** Turns each folder of `templates/` into a module, so that a run neither reads nor compiles them. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { HELPERS } from "../src/render/markdown/escape.ts";
import { compileOptions } from "../src/render/template-conventions.ts";
import { PRELUDE, precompile } from "./template-compiler.ts";

export function compileTemplates(): void {
  mkdirSync("build/templates", { recursive: true });
  for (const folder of readdirSync("templates", { withFileTypes: true })) {
    if (folder.isDirectory())
      writeFileSync(`build/templates/${folder.name}.js`, compileFolder(folder.name));
  }
}

function compileFolder(name: string): string {
  const root = join("templates", name);
  const templates: string[] = [];
  const assets: Record<string, string> = {};
  const files = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  for (const file of files.map((entry) => join(entry.parentPath, entry.name)).sort()) {
    const key = relative(root, file).replaceAll("\\", "/");
    const text = readFileSync(file, "utf8");
    if (key.endsWith(".hbs")) {
      templates.push(`${JSON.stringify(key)}: ${precompile(text, optionsFor(name))}`);
    } else {
      assets[key] = text;
    }
  }
  return [
    PRELUDE,
    `export const templates = {${templates.join(",\n")}};`,
    `export const assets = ${JSON.stringify(assets)};`,
  ].join("\n");
}

/** Told which names are helpers, Handlebars need not look for one at each variable. */
function optionsFor(folder: string): PrecompileOptions {
  const knownHelpers = Object.fromEntries(
    Object.keys(HELPERS).map((name) => [name, folder === "markdown"]),
  );
  const knownHelpersOnly = folder === "markdown" || folder === "html";
  return { ...compileOptions(folder), knownHelpers, knownHelpersOnly };
}

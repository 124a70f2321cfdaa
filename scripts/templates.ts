/** Turns each folder of `templates/` into a module, so that a run neither reads nor compiles them. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { compileOptions } from "../src/render/template-conventions.ts";
import { compileTemplate } from "./template-compiler.ts";

export function compileTemplates(): void {
  mkdirSync("build/templates", { recursive: true });
  for (const folder of readdirSync("templates", { withFileTypes: true })) {
    if (folder.isDirectory())
      writeFileSync(`build/templates/${folder.name}.js`, compileFolder(folder.name));
  }
}

function compileFolder(name: string): string {
  const root = join("templates", name);
  const escapesHtml = !compileOptions(name).noEscape;
  const functions: string[] = [];
  const sources: Record<string, string> = {};
  const assets: Record<string, string> = {};
  const files = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  for (const file of files.map((entry) => join(entry.parentPath, entry.name)).sort()) {
    const key = relative(root, file).replaceAll("\\", "/");
    const text = readFileSync(file, "utf8");
    if (key.endsWith(".hbs")) {
      functions.push(`${JSON.stringify(key)}: ${compileTemplate(text, escapesHtml)}`);
      sources[key] = text;
    } else {
      assets[key] = text;
    }
  }
  return [
    'import { asHtml, asText, isFilled } from "../../src/render/template-runtime.ts";',
    "function functionsWith(helpers) {",
    `const templates = {${functions.join(",\n")}};`,
    "return templates;",
    "}",
    `export const templates = { functionsWith, sources: ${JSON.stringify(sources)} };`,
    `export const assets = ${JSON.stringify(assets)};`,
  ].join("\n");
}

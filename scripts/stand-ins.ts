/** Turns the stand-in .bzl files into a module, so that the bundle carries them. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** It has a folder for each repository. */
const ROOT = "src/workspace/stand-ins";

export function embedStandIns(): void {
  const folders = readdirSync(ROOT, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const repositories = folders.map(({ name }) => {
    const files = filesIn(join(ROOT, name));
    return `[${JSON.stringify(name)}, new Map(${JSON.stringify(files)})]`;
  });

  const module = `export const standIns = new Map([${repositories.join(",\n")}]);\n`;
  mkdirSync("build", { recursive: true });
  writeFileSync("build/stand-ins.js", module);
}

/** Each file's path and text, in the form in which the loader reads them on any system. */
function filesIn(folder: string): [path: string, text: string][] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const bzlFiles = paths.filter((path) => path.endsWith(".bzl")).sort();

  return bzlFiles.map((path) => {
    // Starlark's strings have one character for each byte.
    const text = readFileSync(join(folder, path), "latin1");
    return [path.replaceAll("\\", "/"), text.replaceAll("\r", "")];
  });
}

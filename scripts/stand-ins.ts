/** Turns the stand-in .bzl files into a module, so that the bundle carries them. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const ROOT = "src/workspace/stand-ins";

export function embedStandIns(): void {
  const folders = readdirSync(ROOT, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const repositories = folders.map(({ name }) => {
    const paths = readdirSync(join(ROOT, name), { recursive: true, encoding: "utf8" });
    const files = paths
      .filter((path) => path.endsWith(".bzl"))
      .sort()
      .map((path) => [
        path.replaceAll("\\", "/"),
        readFileSync(join(ROOT, name, path), "latin1").replaceAll("\r", ""),
      ]);
    return `[${JSON.stringify(name)}, new Map(${JSON.stringify(files)})]`;
  });
  mkdirSync("build", { recursive: true });
  writeFileSync(
    "build/stand-ins.js",
    `export const standIns = new Map([${repositories.join(",\n")}]);\n`,
  );
}

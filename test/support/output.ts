import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { INVENTORY_FILE } from "../../src/output/inventory.ts";

/** `{path: text}` of the regular files below `root`, in order, without inventories and without following links. */
export function filesIn(root) {
  const walk = (folder) =>
    readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
      if (entry.isDirectory()) return walk(`${folder}${entry.name}/`);
      return entry.isFile() && entry.name !== INVENTORY_FILE ? folder + entry.name : [];
    });
  const paths = walk("").sort();
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path), "latin1")]));
}

/** A module with one documented function. */
export function moduleWith(name, doc = "Does it.") {
  return `def ${name}():\n    """${doc}"""\n`;
}

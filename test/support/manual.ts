import { extract } from "../../src/index.ts";
import { folderWith } from "./files.ts";

/** A file that defines one rule. */
export function ruleFile(name) {
  return `${name} = rule(implementation = lambda ctx: [], doc = "Makes a ${name}.")\n`;
}

/** A file that exports what another defines. */
export function facadeFile(label, name, exportedAs = name) {
  return `load("${label}", _it = "${name}")\n${exportedAs} = _it\n`;
}

/** Markdown that tells users to load a name. */
export function advice(label, name) {
  return `1. Write:\n\n   \`\`\`starlark\n   load(\n       "${label}",\n       "${name}",\n   )\n   \`\`\`\n`;
}

/** A workspace of the module `kiln`, with these files. */
export function kilnWith(files) {
  return folderWith({ "MODULE.bazel": 'module(name = "kiln")\n', BUILD: "", ...files });
}

/** The model of such a workspace, with its modules by path and its problems. */
export async function documented(files, options = {}) {
  const { documentation, problems } = await extract({ workspace: kilnWith(files), ...options });
  const byPath = Object.fromEntries(documentation.modules.map((module) => [module.path, module]));
  return { ...documentation, byPath, problems };
}

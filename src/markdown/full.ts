/**
 * The full parser, loaded at its first use. Loading remark takes a tenth of a small run, whose
 * texts the quick parser can usually read alone. It is loaded synchronously, so no caller can tell.
 */
import { createRequire } from "node:module";
import type { Root } from "mdast";

let remark: typeof import("./remark.ts") | undefined;

export function parseFully(markdown: string): Root {
  // The package.json of the source, and that of the bundle, each say where this is.
  remark ??= createRequire(import.meta.url)("#remark") as typeof import("./remark.ts");
  return remark.parse(markdown);
}

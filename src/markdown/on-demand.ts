/**
 * Loads remark and rehype at their first use. Each takes a tenth of a small run, whose texts our
 * quick code can usually handle alone. They are loaded synchronously, so no caller can tell.
 */
import { createRequire } from "node:module";

/** The package.json of the source, and that of the bundle, each say where these are. */
interface Libraries {
  "#remark": typeof import("./remark.ts");
  "#rehype": typeof import("./rehype.ts");
}

const loaded: Partial<Libraries> = {};

export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  loaded[name] ??= createRequire(import.meta.url)(name);
  return loaded[name] as Libraries[Name];
}

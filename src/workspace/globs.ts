/** The globs of options such as `--include`. The library is loaded only if there is a glob. */
import { childOf } from "../base/paths.ts";

export type Matcher = (path: string) => boolean;

/** `//lib:defs.bzl`, `//lib:all`, `//lib/...` and `//lib/...:all`, with or without a repository. */
const LABEL = /^(?:@[^/]*)?\/\/([^:]*)(?::(.*))?$/s;
const RECURSIVE = /(^|\/)\.\.\.$/;

/** A glob that matches a folder matches all that is in it. */
export async function matcherFor(globs: readonly string[]): Promise<Matcher> {
  if (globs.length === 0) return () => false;

  const { default: picomatch } = await import("picomatch");
  const matches = picomatch(globs.map(tidyGlob).flatMap(withContents), { dot: true });
  return (path) => matches(path);
}

/** The part before the first wildcard. */
export async function baseOf(glob: string): Promise<string> {
  const { default: picomatch } = await import("picomatch");
  return picomatch.scan(tidyGlob(glob)).base;
}

/** What a glob from the workspace's root means within a folder. Undefined if it is about others. */
export function globWithin(folder: string, glob: string): string | undefined {
  const steps = tidyGlob(glob)
    .split("/")
    .filter((step) => step !== "" && step !== ".");
  for (const name of folder.split("/")) {
    if (steps.length === 0 || steps[0] === "**") break;
    const step = steps.shift();
    if (step !== name && step !== "*") return undefined;
  }
  return steps.join("/") || "**";
}

function withContents(glob: string): string[] {
  if (glob === "") return ["**"];
  return glob.startsWith("!") ? [glob] : [glob, `${glob}/**`];
}

/** With no `./` before it and no slash after it. A label becomes the glob for the same files. */
function tidyGlob(glob: string): string {
  const [, folder, name] = LABEL.exec(glob) ?? [];
  const plain = folder === undefined ? glob.replace(RECURSIVE, "") : globOfLabel(folder, name);
  return plain.replace(/^(\.?\/)+|^\.$|\/+$/g, "");
}

function globOfLabel(folder: string, name: string | undefined): string {
  if (name === undefined || RECURSIVE.test(folder)) return folder.replace(RECURSIVE, "");
  if (name === "all" || name === "*") return childOf(folder, "*.{bzl,scl}");
  // By convention, the `bzl_library` called `defs` holds `defs.bzl`.
  return childOf(folder, /\.(bzl|scl)$/.test(name) ? name : `${name}.bzl`);
}

const STEP = String.raw`(?!\.\.?(/|$))[^/\\:\u0000-\u001f]+`;

/**
 * The pattern of a relative path with no `.` or `..` step, which could lead a page out of the
 * output folder.
 */
export const MODULE_PATH = `^${STEP}(/${STEP})*$`;

/** Whether a path from a stored file is fit to be a module's. */
export function isModulePath(path: string): boolean {
  return new RegExp(MODULE_PATH).test(path);
}

/** Gives `a/b.json` for `a/b.bzl` and `.json`. */
export function withExtension(modulePath: string, extension: string): string {
  return modulePath.replace(/\.(bzl|scl)$/, "") + extension;
}

/** Orders things with distinct paths, the same way in every locale. */
export function inPathOrder(a: { readonly path: string }, b: { readonly path: string }): number {
  return a.path < b.path ? -1 : 1;
}

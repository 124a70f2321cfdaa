/** Checks the page map's entries as far as that needs no evaluation. */
import { join, posix } from "node:path";
import { childOf } from "../../base/paths.ts";
import type { Problem, Report } from "../../base/problem.ts";
import { didYouMean } from "../../base/suggest.ts";
import { isFile, listDirectory } from "../../host/disk.ts";
import { shownPath } from "../../host/shown-path.ts";
import { isModulePath } from "../../model/module-path.ts";
import type { PageEntry } from "../../settings/options/page-map.ts";

/** A label of a Starlark file, with its repository, package and name. */
const LABEL = /^(@[\w.+~@-]*)?\/\/([^\s:"\\]*):([^\s:"\\]+\.(?:bzl|scl))$/;

/** A fault of an entry, and the keys and indices that lead to the faulty value. */
export interface Fault {
  readonly at: readonly (string | number)[];
  readonly message: string;
  readonly hint: string;
}

export function problemWith(entry: PageEntry, { at, message, hint }: Fault): Problem {
  return { code: "bad-page", severity: "error", message, hint, ...entry.locate(...at) };
}

/**
 * The sound entries, with plain paths for their modules. The others are reported. Under Bazel there
 * is no `root` to look in, and an absent module shows when it is loaded.
 */
export function checkEntries(
  entries: readonly PageEntry[],
  root: string | undefined,
  report: Report,
): PageEntry[] {
  const taken = new Set<string>();
  return entries.flatMap((written) => {
    const file = written.file.replace(/^\.\//, "");
    const entry = { ...written, file, modules: written.modules.map(modulePathOf) };
    const faults = [
      ...fileFaults(file, taken),
      ...moduleFaults(entry, root),
      ...loadFaults(entry),
      ...templateFaults(entry),
    ];
    for (const fault of faults) report(problemWith(entry, fault));
    return faults.length > 0 ? [] : [entry];
  });
}

function modulePathOf(written: string): string {
  const [, repository, folder = "", name] = LABEL.exec(written) ?? [];
  if (name === undefined || repository) return written.replace(/^\.\//, "");
  return childOf(folder, name);
}

function fileFaults(file: string, taken: Set<string>): Fault[] {
  const at = ["file"];
  if (!isModulePath(file)) {
    const message = `the page '${file}' is not a path within the output folder`;
    const hint = "Write it with / and without '..'. Choose an --out that holds all the pages.";
    return [{ at, message, hint }];
  }
  if (!/[^/]\.md$/.test(file)) {
    const hint = "Both formats of the page map are Markdown. Name it like rules.md.";
    return [{ at, message: `the page '${file}' does not end in .md`, hint }];
  }

  // On macOS and Windows, names that differ only in case are one file.
  const onDisk = file.normalize().toLowerCase();
  if (taken.has(onDisk)) {
    const hint = 'For one page of several modules, list them all in one entry\'s "modules".';
    return [{ at, message: `two entries are for the page '${file}'`, hint }];
  }
  taken.add(onDisk);
  return [];
}

function moduleFaults({ file, modules }: PageEntry, root: string | undefined): Fault[] {
  return modules.flatMap((path, index): Fault[] => {
    const fault = (complaint: string, hint: string): Fault[] => [
      { at: ["modules", index], message: `'${path}', of the page ${file}, ${complaint}`, hint },
    ];
    if (path.startsWith("@")) {
      return fault("names a repository", "A page shows the workspace's own files: begin with //.");
    }
    if (!isModulePath(path) || !/\.(bzl|scl)$/.test(path)) {
      return fault("is not a .bzl or .scl file", "Write it like lib/defs.bzl or //lib:defs.bzl.");
    }
    if (modules.indexOf(path) < index) return fault("is listed twice", "Remove one.");

    if (root === undefined || isFile(join(root, path))) return [];
    return fault("does not exist", hintForAbsent(path, root));
  });
}

function hintForAbsent(path: string, root: string): string {
  const folder = posix.dirname(path);
  const siblings = listDirectory(join(root, folder)).map(({ name }) => name);
  return didYouMean(posix.basename(path), siblings) ?? "The paths start at the workspace's root.";
}

function loadFaults({ file, load }: PageEntry): Fault[] {
  if (load === undefined || LABEL.test(load)) return [];
  const message = `'${load}', the load path of the page ${file}, is not the label of a .bzl file`;
  return [{ at: ["load"], message, hint: "Write it like //lib:defs.bzl or @rules_x//:defs.bzl." }];
}

function templateFaults({ stardocTemplate = new Map() }: PageEntry): Fault[] {
  const absent = [...stardocTemplate].filter(([, file]) => !isFile(file));
  return absent.map(([kind, file]) => ({
    at: ["stardocTemplate", kind],
    message: `the template ${shownPath(file)} does not exist`,
    hint: "Its path starts at the configuration's folder.",
  }));
}

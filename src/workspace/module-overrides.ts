/** The functions of MODULE.bazel that say where a module comes from. */
import type { Submodules } from "../host/downloads/git.ts";
import {
  type Arguments,
  asInt32,
  asSequence,
  asString,
  fromBytes,
  truth,
} from "../starlark/index.ts";
import type { Override, Patched } from "./module-file.ts";

const PATCHES = "patches=[], patch_strip=0, patch_args=[]";
const ARCHIVE = "url=[], urls=[], integrity='', sha256='', strip_prefix=''";
const GIT = "remote, commit='', tag='', branch='', strip_prefix=''";
const SUBMODULES = "init_submodules=False, recursive_init_submodules=None";

/**
 * Reads each function's arguments, by the function's declaration. Arguments that cannot change a
 * .bzl file without running a program are passed over.
 */
export const OVERRIDES: Readonly<Record<string, (arg: Arguments) => Override>> = {
  "local_path_override(*, module_name, path)": (arg) => ({
    kind: "local",
    path: text(arg, "path"),
  }),

  [`single_version_override(*, module_name, version='', registry='', ${PATCHES})`]: (arg) => ({
    kind: "single",
    version: text(arg, "version"),
    registry: text(arg, "registry"),
    ...patchesOf(arg),
  }),

  "multiple_version_override(*, module_name, versions, registry='')": (arg) => ({
    kind: "multiple",
    versions: texts(arg, "versions"),
    registry: text(arg, "registry"),
  }),

  [`archive_override(*, module_name, ${ARCHIVE}, ${PATCHES})`]: (arg) => ({
    kind: "archive",
    urls: [...texts(arg, "url"), ...texts(arg, "urls")],
    integrity: text(arg, "integrity") || asIntegrity(text(arg, "sha256")),
    stripPrefix: text(arg, "strip_prefix"),
    ...patchesOf(arg),
  }),

  [`git_override(*, module_name, ${GIT}, ${SUBMODULES}, ${PATCHES})`]: (arg) => ({
    kind: "git",
    remote: text(arg, "remote"),
    revision: text(arg, "commit") || text(arg, "tag") || text(arg, "branch") || "HEAD",
    submodules: submodulesOf(arg),
    stripPrefix: text(arg, "strip_prefix"),
    ...patchesOf(arg),
  }),
};

export function text(arg: Arguments, name: string): string {
  return fromBytes(asString(arg(name), name));
}

export function integer(arg: Arguments, name: string): number {
  return asInt32(arg(name), name);
}

/** A list of strings, or one string in its place. */
export function texts(arg: Arguments, name: string): string[] {
  const value = arg(name);
  const items = typeof value === "string" ? [value] : asSequence(value, name);
  return items.map((item) => fromBytes(asString(item, name)));
}

/** Rewrites a hexadecimal SHA-256 sum, which may be empty, as Subresource Integrity has it. */
function asIntegrity(sha256: string): string {
  if (sha256 === "") return "";
  return `sha256-${Buffer.from(sha256, "hex").toString("base64")}`;
}

function submodulesOf(arg: Arguments): Submodules {
  if (truth(arg("recursive_init_submodules"))) return "recursive";
  return truth(arg("init_submodules")) ? "direct" : "none";
}

function patchesOf(arg: Arguments): Patched {
  // `patch_args = ["-p1"]` is the older way to write `patch_strip = 1`.
  const patchArguments = texts(arg, "patch_args").join(" ");
  const strip = /(?:^| )-p ?(\d+)/.exec(patchArguments)?.[1];
  return {
    patches: texts(arg, "patches"),
    patchStrip: strip === undefined ? integer(arg, "patch_strip") : Number(strip),
  };
}

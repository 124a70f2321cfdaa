/** The functions of MODULE.bazel that say where a module comes from. */
import { type Arguments, asInt32, asSequence, asString, fromBytes } from "../starlark/index.ts";
import type { Override, Patched } from "./module-file.ts";

const PATCHES = "patches=[], patch_strip=0, patch_args=[]";

/** By declaration. Arguments that cannot change a .bzl file without running a program are passed over. */
export const OVERRIDES: Readonly<Record<string, (arg: Arguments) => Override>> = {
  "local_path_override(*, module_name, path)": (arg) => ({
    kind: "local",
    path: text(arg, "path"),
  }),

  [`single_version_override(*, module_name, version='', registry='', ${PATCHES})`]: (arg) => ({
    kind: "single",
    version: text(arg, "version"),
    registry: text(arg, "registry"),
    ...patched(arg),
  }),

  "multiple_version_override(*, module_name, versions, registry='')": (arg) => ({
    kind: "multiple",
    versions: texts(arg, "versions"),
    registry: text(arg, "registry"),
  }),

  [`archive_override(*, module_name, url=[], urls=[], integrity='', sha256='', strip_prefix='', ${PATCHES})`]:
    (arg) => {
      const sha256 = Buffer.from(text(arg, "sha256"), "hex").toString("base64");
      return {
        kind: "archive",
        urls: [...texts(arg, "url"), ...texts(arg, "urls")],
        integrity: text(arg, "integrity") || (text(arg, "sha256") && `sha256-${sha256}`),
        stripPrefix: text(arg, "strip_prefix"),
        ...patched(arg),
      };
    },

  [`git_override(*, module_name, remote, commit='', tag='', branch='', strip_prefix='', ${PATCHES})`]:
    (arg) => ({
      kind: "git",
      remote: text(arg, "remote"),
      revision: text(arg, "commit") || text(arg, "tag") || text(arg, "branch") || "HEAD",
      stripPrefix: text(arg, "strip_prefix"),
      ...patched(arg),
    }),
};

export function text(arg: Arguments, name: string): string {
  return fromBytes(asString(arg(name), name));
}

/** A list of strings, or one string in its place. */
export function texts(arg: Arguments, name: string): string[] {
  const value = arg(name);
  return (typeof value === "string" ? [value] : asSequence(value, name)).map((item) =>
    fromBytes(asString(item, name)),
  );
}

function patched(arg: Arguments): Patched {
  const fromArguments = /(?:^| )-p ?(\d+)/.exec(texts(arg, "patch_args").join(" "))?.[1];
  return {
    patches: texts(arg, "patches"),
    patchStrip: Number(fromArguments ?? asInt32(arg("patch_strip"), "patch_strip")),
  };
}

import { extract } from "../../src/index.ts";
import { folderWith } from "./files.ts";

export const FLAG_RULES =
  'load("@bazel_skylib//rules:common_settings.bzl", "bool_flag", "string_flag", "string_setting")\n';
export const PUBLIC = 'package(default_visibility = ["//visibility:public"])\n';

/** A call that declares a flag. */
export function flag(name, more = "") {
  return `bool_flag(name = "${name}", build_setting_default = False${more})\n`;
}

/** The folder of a module `kiln` that has a `defs.bzl` and these files. */
export function kilnWith(files) {
  const base = {
    "MODULE.bazel": 'module(name = "kiln")\n',
    BUILD: "",
    "defs.bzl": "def f(): pass\n",
  };
  return folderWith({ ...base, ...files });
}

/** Documents such a module. `labels` are those of all targets, without `@kiln`. */
export async function targetsIn(files, options = {}) {
  const { documentation, problems } = await extract({ workspace: kilnWith(files), ...options });
  const { packages } = documentation;
  const targets = (packages ?? []).flatMap((each) => each.targets);
  return {
    packages,
    problems,
    labels: targets.map(({ label }) => label.replace("@kiln", "")),
    target: (name) => targets.find((each) => each.name === name),
  };
}

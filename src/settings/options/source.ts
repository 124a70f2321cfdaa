/** The options that choose what is documented, and say where its dependencies are. */
import { DEFAULT_LIMITS } from "../../base/limits.ts";
import type { OptionTable, Settings } from "../option.ts";
import { buildFileOptions } from "./examples.ts";

const CHOOSING = "What to document";
const DEPENDENCIES = "Dependencies";

const workspaceOption = {
  workspace: {
    type: "path",
    placeholder: "DIR",
    describe: "The workspace's root.",
    defaultDescription: "the nearest folder with MODULE.bazel, REPO.bazel or WORKSPACE",
    group: CHOOSING,
  },
} as const satisfies OptionTable;

export const inputsOption = {
  inputs: {
    type: "input",
    shape: "list",
    positional: true,
    describe:
      "Files, folders or labels. Bazel's builtin.pb, a *.binaryproto and bzldoc's own JSON are read too.",
    defaultDescription: "the workspace's public .bzl files",
  },
} as const satisfies OptionTable;

/** How a workspace becomes a model. */
export const sourceOptions = {
  ...workspaceOption,
  include: {
    type: "string",
    shape: "list",
    placeholder: "GLOB",
    describe: "Document the files that match, even private ones. Relative to the workspace.",
    group: CHOOSING,
  },
  exclude: {
    type: "string",
    shape: "list",
    placeholder: "GLOB",
    describe: "Leave out the files that match. Relative to the workspace.",
    group: CHOOSING,
  },
  main: {
    type: "string",
    shape: "list",
    placeholder: "GLOB",
    describe: "Rank the files that match as main modules, and prefer them as a symbol's home.",
    group: CHOOSING,
  },
  secondary: {
    type: "string",
    shape: "list",
    placeholder: "GLOB",
    describe: "Keep the pages of the files that match, but fold them away.",
    group: CHOOSING,
  },
  moduleVersion: {
    type: "string",
    placeholder: "VERSION",
    describe: "The version in the bazel_dep line; empty for none.",
    defaultDescription: "MODULE.bazel's, else the newest tag's",
    group: CHOOSING,
  },
  symbol: {
    type: "string",
    shape: "list",
    placeholder: "NAME",
    describe: "Document only this symbol, which may be private.",
    group: CHOOSING,
  },
  findGuides: {
    type: "boolean",
    default: true,
    describe:
      "By default the Markdown in docs/ or doc/ joins an HTML site, unless --guide is given.",
    group: CHOOSING,
  },
  ...buildFileOptions,
  bazelVersion: {
    type: "string",
    placeholder: "VERSION",
    describe: "Evaluate as this Bazel does.",
    defaultDescription: ".bazelversion, else the newest known",
    group: CHOOSING,
  },
  limit: {
    type: "integer",
    shape: "map",
    keys: Object.keys(DEFAULT_LIMITS),
    minimum: 1,
    placeholder: "NAME=N",
    describe: "Change a bound on the work that one module may cause.",
    group: CHOOSING,
  },
  repo: {
    type: "path",
    shape: "map",
    placeholder: "NAME=DIR",
    describe: "Where a module or repository is.",
    group: DEPENDENCIES,
  },
  vendorDir: {
    type: "path",
    placeholder: "DIR",
    describe: "A folder that `bazel vendor` filled.",
    group: DEPENDENCIES,
  },
  fetch: {
    type: "boolean",
    describe: "Download missing modules from a registry. Nothing else uses the network.",
    group: DEPENDENCIES,
  },
  registry: {
    type: "url",
    shape: "list",
    placeholder: "URL",
    describe: "A registry for --fetch; file:// works too.",
    defaultDescription: "those of .bazelrc, else the Bazel Central Registry",
    group: DEPENDENCIES,
  },
  cacheDir: {
    type: "path",
    placeholder: "DIR",
    describe: "Where --fetch keeps its downloads.",
    defaultDescription: "bzldoc in your cache folder",
    group: DEPENDENCIES,
  },
  manifest: { type: "path", hidden: true, describe: "The Bazel rule's list of all inputs." },
} as const satisfies OptionTable;

export type SourceSettings = Settings<typeof inputsOption & typeof sourceOptions>;

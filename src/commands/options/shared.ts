/** The options that several commands have, in groups that a command spreads into its table. */
import { DEFAULT_LIMITS } from "../../model/limits.ts";
import type { OptionTable, Settings } from "./option.ts";

const CHOOSING = "What to document";
const DEPENDENCIES = "Dependencies";
const PAGES = "Pages";
const STARDOC = "With --format stardoc";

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
  symbol: {
    type: "string",
    shape: "list",
    placeholder: "NAME",
    describe: "Document only this symbol, which may be private.",
    group: CHOOSING,
  },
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

/** How a model becomes pages. */
export const pageOptions = {
  title: {
    type: "string",
    placeholder: "TEXT",
    describe: "The site's title.",
    defaultDescription: "the module's name",
    group: PAGES,
  },
  home: {
    type: "string",
    placeholder: "FILE",
    describe: "The home page's Markdown, relative to the workspace; '' for none.",
    defaultDescription: "the README",
    group: PAGES,
  },
  guide: {
    type: "string",
    shape: "list",
    placeholder: "FILE|GLOB",
    describe: "Markdown that becomes pages, in the order given. Relative to the workspace.",
    group: PAGES,
  },
  stripPrefix: {
    type: "string",
    placeholder: "DIR",
    describe: "A leading folder to leave out of the pages' addresses.",
    group: PAGES,
  },
  footer: {
    type: "string",
    placeholder: "TEXT",
    describe: "Markdown for the foot of every page.",
    group: PAGES,
  },
  baseUrl: {
    type: "url",
    placeholder: "URL",
    describe:
      "The site's address once published, for canonical links, the sitemap and the 404 page.",
    group: PAGES,
  },
  sourceUrl: {
    type: "url",
    placeholder: "URL",
    describe: "Where 'View source' leads, with {ref}, {path} and {line}; '' for nowhere.",
    defaultDescription: "from the git remote",
    group: PAGES,
  },
  sourceRef: {
    type: "string",
    placeholder: "REF",
    default: "HEAD",
    describe: "The branch, tag or commit that 'View source' shows.",
    group: PAGES,
  },
  issuesUrl: {
    type: "url",
    placeholder: "URL",
    describe: "Where 'Report an issue' leads, with {title}; '' for nowhere.",
    defaultDescription: "from the git remote",
    group: PAGES,
  },
  templates: {
    type: "path",
    placeholder: "DIR",
    describe: "Handlebars templates and assets that replace bzldoc's, file by file.",
    group: PAGES,
  },
} as const satisfies OptionTable;

export const stardocOptions = {
  toc: { type: "boolean", describe: "Add a table of contents.", group: STARDOC },
  stardocTemplate: {
    type: "path",
    shape: "map",
    keys: [
      "header",
      "table_of_contents",
      "rule",
      "provider",
      "func",
      "macro",
      "aspect",
      "repository_rule",
      "module_extension",
      "footer",
    ],
    placeholder: "KIND=FILE",
    describe: "One of Stardoc's Velocity templates.",
    group: STARDOC,
  },
  stardocStatus: {
    type: "path",
    shape: "list",
    hidden: true,
    describe: "Bazel's stable status file, then its volatile one, for `$stamping`.",
  },
} as const satisfies OptionTable;

/** The command line itself acts on these, for each command that has them. */
export const reportingOptions = {
  strict: { type: "boolean", describe: "Warnings fail the run." },
  verbose: {
    type: "boolean",
    describe: "Print every warning, not just the first few of each kind.",
  },
  quiet: { type: "boolean", describe: "Print only problems." },
} as const satisfies OptionTable;

export type SourceSettings = Settings<typeof inputsOption & typeof sourceOptions>;
export type PageSettings = Settings<typeof pageOptions> & Partial<Settings<typeof stardocOptions>>;

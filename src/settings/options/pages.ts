import type { OptionTable, Settings } from "../option.ts";

const PAGES = "Pages";
const STARDOC = "With --format stardoc";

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
  logo: {
    type: "path",
    placeholder: "FILE",
    describe: "An image to show beside the site's title.",
    group: PAGES,
  },
  favicon: {
    type: "path",
    placeholder: "FILE",
    describe: "The image in the browser's tab.",
    group: PAGES,
  },
  accent: {
    type: "string",
    placeholder: "COLOUR",
    describe: "The colour of links, such as '#6b21a8'. Each theme gets a shade that is readable.",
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

export type PageSettings = Settings<typeof pageOptions> & Partial<Settings<typeof stardocOptions>>;

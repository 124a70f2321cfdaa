/** The page map, which keeps the page names and the division of an existing docs folder. */
import type { OptionTable, Settings } from "../option.ts";
import { stardocOptions } from "./pages.ts";

export const pageMapOption = {
  pages: {
    type: "object",
    shape: "list",
    placeholder: "FILE=MODULE[,MODULE]",
    describe: "The pages that the formats stardoc and markdown write, and what each one shows.",
    defaultDescription: "one for each module, named after it",
    group: "Output",
    fields: {
      file: {
        type: "string",
        required: true,
        describe: "The page's path within the output folder, such as rules.md.",
      },
      modules: {
        type: "string",
        shape: "list",
        required: true,
        describe: "The .bzl files that it shows, as labels or as paths from the workspace's root.",
      },
      symbols: {
        type: "string",
        shape: "list",
        describe: "The symbols that it shows. A struct's name stands for its members too.",
        defaultDescription: "all public ones",
      },
      load: {
        type: "string",
        describe:
          "The label in its load lines, such as //oci:defs.bzl or @rules_oci//oci:defs.bzl.",
        defaultDescription: "that of each symbol's module",
      },
      toc: {
        type: "boolean",
        describe: "Whether this page has a table of contents, in the format stardoc.",
        defaultDescription: "as the top level says",
      },
      stardocTemplate: {
        ...stardocOptions.stardocTemplate,
        describe: "Stardoc's Velocity templates for this page, in addition to the top level's.",
      },
    },
  },
} as const satisfies OptionTable;

export type PageEntry = Settings<typeof pageMapOption>["pages"][number];

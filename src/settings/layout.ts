import type { Layout } from "./configuration.ts";
import { diffOptions } from "./options/diff.ts";
import { generateOptions } from "./options/generate.ts";
import { lintOptions } from "./options/lint.ts";
import { messagesOptions } from "./options/messages.ts";
import { publishOptions } from "./options/publish.ts";
import { serveOptions } from "./options/serve.ts";
import { showOptions } from "./options/show.ts";

/** The top level of `bzldoc.json` holds `generate`'s options, and other commands have sections. */
export const CONFIGURATION_LAYOUT: Layout = {
  top: generateOptions,
  sections: [
    { name: "serve", options: serveOptions },
    { name: "show", options: showOptions },
    { name: "lint", options: lintOptions },
    { name: "messages", options: messagesOptions },
    { name: "diff", options: diffOptions },
    { name: "publish", options: publishOptions },
  ],
};

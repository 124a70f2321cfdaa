import type { Command } from "../command.ts";
import type { OptionTable } from "../options/option.ts";
import { inputsOption, pageOptions, reportingOptions, sourceOptions } from "../options/shared.ts";
import { translationOptions } from "./options.ts";

export const messagesOptions = {
  ...inputsOption,
  update: {
    type: "boolean",
    describe:
      "Print nothing, but bring each --translation file up to date. One that is absent is created.",
  },
  translation: translationOptions.translation,
  ...sourceOptions,
  ...pageOptions,
  ...reportingOptions,
} as const satisfies OptionTable;

export const messagesCommand: Command<typeof messagesOptions> = {
  name: "messages",
  summary: "Export the doc text as a gettext catalogue, for translation",
  options: messagesOptions,
  examples: [
    ["bzldoc messages > messages.pot", "A template, for a translation service"],
    [
      "bzldoc messages --update --translation po/ja.po",
      "Start a Japanese catalogue, or bring it up to date",
    ],
  ],
  load: () => import("./run.ts"),
};

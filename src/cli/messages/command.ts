import { messagesOptions } from "../../settings/options/messages.ts";
import type { Command } from "../command.ts";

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

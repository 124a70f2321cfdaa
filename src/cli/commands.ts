import type { Command } from "./command.ts";
import { diffCommand } from "./diff/command.ts";
import { generateCommand } from "./generate/command.ts";
import { lintCommand } from "./lint/command.ts";
import { messagesCommand } from "./messages/command.ts";
import { publishCommand } from "./publish/command.ts";
import { serveCommand } from "./serve/command.ts";

/** Every command, in the order of `--help`. */
export const COMMANDS: readonly Command[] = [
  generateCommand,
  serveCommand,
  lintCommand,
  messagesCommand,
  diffCommand,
  publishCommand,
];

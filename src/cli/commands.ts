import type { Command } from "./command.ts";
import { completionCommand } from "./completion/command.ts";
import { diffCommand } from "./diff/command.ts";
import { generateCommand } from "./generate/command.ts";
import { initCommand } from "./init/command.ts";
import { lintCommand } from "./lint/command.ts";
import { messagesCommand } from "./messages/command.ts";
import { publishCommand } from "./publish/command.ts";
import { serveCommand } from "./serve/command.ts";
import { showCommand } from "./show/command.ts";

/** Every command, in the order of `--help`. */
export const COMMANDS: readonly Command[] = [
  initCommand,
  generateCommand,
  serveCommand,
  showCommand,
  lintCommand,
  messagesCommand,
  diffCommand,
  publishCommand,
  completionCommand,
];

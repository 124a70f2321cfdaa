/** From a command line to an exit code. */
import manifest from "../../package.json" with { type: "json" };
import { problemOf } from "../base/failure.ts";
import { UsageError } from "../base/problem.ts";
import { hasErrors } from "../base/problem-log.ts";
import { didYouMean } from "../base/suggest.ts";
import { CONFIGURATION_LAYOUT } from "../settings/layout.ts";
import type { OptionTable } from "../settings/option.ts";
import { withNotices } from "../settings/reach.ts";
import { type Resolved, resolveSettings } from "../settings/settings.ts";
import type { Command } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { tuningEngine } from "./engine.ts";
import { parseFlags } from "./flags.ts";
import type { Terminal } from "./terminal.ts";

const EXIT = { done: 0, problems: 1, usage: 2 } as const;

export async function main(commandLine: readonly string[], terminal: Terminal): Promise<number> {
  try {
    return await dispatch(commandLine, terminal);
  } catch (error) {
    terminal.report(problemOf(error));
    return error instanceof UsageError ? EXIT.usage : EXIT.problems;
  } finally {
    terminal.flush();
  }
}

async function dispatch([name, ...args]: readonly string[], terminal: Terminal): Promise<number> {
  if (name === "--version") {
    terminal.print(manifest.version);
    return EXIT.done;
  }
  // The script of `bzldoc completion` calls back with this flag.
  if (name === "--get-yargs-completions") {
    const { completions } = await import("./completion/words.ts");
    for (const word of await completions(COMMANDS, args)) terminal.print(word);
    return EXIT.done;
  }
  if (name === undefined || ["help", "--help", "-h"].includes(name)) {
    await printHelp(args[0] === undefined ? undefined : findCommand(args[0]), terminal);
    return name === undefined ? EXIT.usage : EXIT.done;
  }
  const command = findCommand(name);
  const flags = parseFlags(command.name, command.options, args);
  if (flags.help) {
    await printHelp(command, terminal);
    return EXIT.done;
  }
  const reload = async (): Promise<Resolved<OptionTable>> => {
    const resolved = await resolveSettings(command, flags, CONFIGURATION_LAYOUT);
    resolved.reach.notices.forEach(terminal.notice);
    return resolved;
  };
  const { settings, inherited, reach } = await reload();
  const { strict, quiet, verbose } = settings as Record<string, unknown>;
  terminal.quiet = quiet === true;
  terminal.verbose = verbose === true || strict === true;
  const { report, problems, show, print, note } = terminal;
  const context = {
    report,
    progress: tuningEngine(terminal.progress),
    problems,
    show,
    print,
    printAnnotations: terminal.printAnnotations,
    note,
    explain: verbose === true ? note : undefined,
    args: [name, ...args],
    given: new Set(flags.values.keys()),
    inherited,
    reload,
  };
  const { run } = await command.load();
  const outcome = await withNotices(reach, terminal.notice, () => run(settings, context));
  return outcome === "failed" || hasErrors(terminal.problems, strict === true)
    ? EXIT.problems
    : EXIT.done;
}

function findCommand(name: string): Command {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command) return command;
  throw new UsageError(`'${name}' is not a command`, { hint: hintForCommand(name) });
}

function hintForCommand(word: string): string {
  // A switch such as `--check` is easily taken for a command.
  const key = word.replace(/^--/, "");
  const owner = COMMANDS.find(({ options }) => options[key]?.type === "boolean");
  if (owner) return `Did you mean 'bzldoc ${owner.name} --${key}'?`;

  const names = COMMANDS.map(({ name }) => name);
  const general = `Begin with one of ${names.join(", ")}, as in 'bzldoc generate ${word}'.`;
  return didYouMean(word, names) ?? general;
}

async function printHelp(command: Command | undefined, terminal: Terminal): Promise<void> {
  const { commandHelp, overview } = await import("./help.ts");
  terminal.print(await (command ? commandHelp(command) : overview(COMMANDS)));
}

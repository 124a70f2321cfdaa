/** Answers the completion script: which words may come next on a command line. */
import yargs, { type Argv } from "yargs";
import { ProblemError } from "../../base/problem.ts";
import { CONFIGURATION_LAYOUT } from "../../settings/layout.ts";
import { flagName, type Option } from "../../settings/option.ts";
import { showOptions } from "../../settings/options/show.ts";
import { resolveSettings } from "../../settings/settings.ts";
import type { Command } from "../command.ts";
import { commandLineOptions } from "../flags.ts";

const HELP: Option = { type: "boolean", describe: "Show the help." };

/**
 * `words` is the command line so far, and ends with the word that is being typed, which may be
 * empty. With no answer, the shell offers the names of files.
 */
export async function completions(
  commands: readonly Command[],
  words: readonly string[],
): Promise<string[]> {
  // Bash and zsh pass the program's name too, while fish does not.
  const finished = words.slice(0, -1);
  const command = commands.find(({ name }) => name === finished[0] || name === finished[1]);
  const current = words.at(-1) ?? "";
  if (!command) return commandCompletions(commands, current);

  const options = optionsOf(command);
  const previous = words.at(-2) ?? "";
  const pending = options.get(previous.replace(/^--/, ""));
  const needsValue = previous.startsWith("--") && pending && pending.type !== "boolean";
  if (needsValue) return (pending.choices ?? []).filter((choice) => choice.startsWith(current));

  if (current.startsWith("-")) return flagCompletions(options, current);
  return command.name === "show" && previous === "show" ? nameCompletions(current) : [];
}

function newParser(): Argv {
  return yargs([]).scriptName("bzldoc").locale("en").help(false).version(false);
}

function commandCompletions(commands: readonly Command[], current: string): Promise<string[]> {
  const parser = newParser()
    .option("help", { describe: HELP.describe })
    .option("version", { describe: "Show the version." });
  for (const { name, summary } of commands) parser.command(name, summary);
  return ask(parser, current);
}

/** A command's flags by their names. */
function optionsOf(command: Command): Map<string, Option> {
  const all = Object.entries<Option>({ ...command.options, ...commandLineOptions, help: HELP });
  const flags = all.filter(([, option]) => !option.positional && !option.hidden);
  return new Map(flags.map(([key, option]) => [flagName(key), option]));
}

function flagCompletions(options: ReadonlyMap<string, Option>, current: string): Promise<string[]> {
  const parser = newParser();
  for (const [name, { describe, default: byDefault }] of options) {
    // A switch that is on by default is only ever written to turn it off.
    parser.option(byDefault === true ? `no-${name}` : name, { describe });
  }
  return ask(parser, current);
}

/** yargs adds each word's description in the form that the user's shell wants. */
async function ask(parser: Argv, current: string): Promise<string[]> {
  const all = await parser.getCompletion([current.startsWith("-") ? "--" : ""]);
  return all.filter((word) => word.startsWith(current));
}

/** The names that `show` would find here. Nothing is evaluated, and nothing is downloaded. */
async function nameCompletions(current: string): Promise<string[]> {
  const { knownNames } = await import("../../build/show/index.ts");
  const flags = { values: new Map([["name", current]]), config: undefined };
  const section = { name: "show", options: showOptions };
  try {
    const { settings } = await resolveSettings(section, flags, CONFIGURATION_LAYOUT);
    const names = await knownNames({ ...settings, fetch: false });
    return names.filter((name) => name.startsWith(current));
  } catch (error) {
    // The command itself will say what is wrong, and a prompt is no place for it.
    if (error instanceof ProblemError) return [];
    throw error;
  }
}

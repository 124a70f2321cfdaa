/** Lays out `--help` with yargs. */
import yargs, { type Argv } from "yargs";
import { CONFIGURATION_LAYOUT } from "../settings/layout.ts";
import { flagName, type Option } from "../settings/option.ts";
import { alternatives } from "../settings/values.ts";
import type { Command } from "./command.ts";
import { commandLineOptions } from "./flags.ts";

const WIDEST = 110;
const EXIT_CODES = "Exit codes: 0 done, 1 problems in the input, 2 wrong usage.";
const HELP: Option = { type: "boolean", describe: "Show this help." };

export function overview(commands: readonly Command[]): Promise<string> {
  const parser = newParser()
    .usage(
      "bzldoc <command> [options]\n\nReference pages for Bazel's .bzl files, with no Bazel and no JVM.",
    )
    .option("help", { describe: HELP.describe })
    .option("version", { describe: "Show the version." })
    .epilogue("Run 'bzldoc <command> --help' for a command's options.");
  for (const command of commands) parser.command(synopsis(command), command.summary);
  return parser.getHelp();
}

export function commandHelp(command: Command): Promise<string> {
  const examples = command.examples.map(([line, effect]) => `  # ${effect}\n  ${line}`);
  const parser = newParser().usage(`bzldoc ${synopsis(command)} [options]\n\n${command.summary}.`);
  const options = Object.entries<Option>({ ...command.options, ...commandLineOptions, help: HELP });
  for (const [key, option] of options.sort(([, a], [, b]) => rank(a) - rank(b))) {
    if (option.hidden) continue;
    // Only here does yargs see the table, so a flag's name can carry its placeholder.
    const name = `${option.default === true ? "no-" : ""}${flagName(key)}`;
    const placeholder = option.positional || !option.placeholder ? "" : ` ${option.placeholder}`;
    const group = option.positional ? "Positionals:" : `${option.group ?? "Options"}:`;
    parser.option(name + placeholder, { describe: explain(option), group });
  }

  const isConfigurable =
    command.options === CONFIGURATION_LAYOUT.top ||
    CONFIGURATION_LAYOUT.sections.some(({ name }) => name === command.name);
  return parser
    .epilogue(`Examples:\n${examples.join("\n")}\n`)
    .epilogue(isConfigurable ? `Every option can stand in bzldoc.json. ${EXIT_CODES}` : EXIT_CODES)
    .getHelp();
}

/** Positionals come first, and the options of no group last. */
function rank({ positional, group }: Option): number {
  if (positional) return 0;
  return group ? 1 : 2;
}

function newParser(): Argv {
  const width = Math.min(WIDEST, process.stdout.columns || WIDEST);
  return yargs([]).scriptName("bzldoc").locale("en").version(false).help(false).wrap(width);
}

function synopsis({ name, options }: Command): string {
  const positionals = Object.entries(options)
    .filter(([, option]) => option.positional)
    .map(([key, { shape, required }]) => {
      const word = `${flagName(key)}${shape ? ".." : ""}`;
      return required ? `<${word}>` : `[${word}]`;
    });
  return [name, ...positionals].join(" ");
}

function explain(option: Option): string {
  const fallback = option.defaultDescription ?? option.default;
  const sentences = [
    option.describe,
    option.keys && `The ${option.placeholder?.split("=")[0]} is ${alternatives(option.keys)}.`,
    option.choices && `Takes ${alternatives(option.choices)}.`,
    option.shape && !option.positional && "Repeatable.",
    fallback !== undefined && option.type !== "boolean" && `Default: ${fallback}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

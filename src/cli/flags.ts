/**
 * Reads a command line with yargs' parser. The rest of yargs takes longer to load than a small run
 * takes, so only `--help` loads it.
 */
import parse from "yargs-parser";
import { UsageError } from "../base/problem.ts";
import { didYouMean } from "../base/suggest.ts";
import { readText } from "../host/files.ts";
import {
  flagName,
  type Option,
  type OptionTable,
  type OptionValue,
  type Scalar,
  shownName,
} from "../settings/option.ts";
import type { GivenOptions } from "../settings/settings.ts";
import { flagValue } from "./flag-values.ts";

const FLAG_FILE = "--flagfile=";

/** The flags that every command has, and that mean nothing in `bzldoc.json`. */
export const commandLineOptions = {
  config: {
    type: "path",
    placeholder: "FILE",
    describe: "The configuration file; --no-config reads none.",
    defaultDescription: "bzldoc.json in the workspace",
  },
  flagfile: {
    type: "string",
    placeholder: "FILE",
    describe: "Read more arguments from a file, one a line.",
  },
} as const satisfies OptionTable;

export interface Flags extends GivenOptions {
  readonly help: boolean;
}

/** A command's flags, without their dashes. */
interface FlagNames {
  /** Those that take no value. */
  readonly switches: string[];
  readonly valued: string[];
}

export function parseFlags(command: string, table: OptionTable, args: readonly string[]): Flags {
  const options = Object.entries<Option>({ ...table, config: commandLineOptions.config });
  const values = new Map<string, OptionValue>();
  const helpHint = `See 'bzldoc ${command} --help'.`;

  const { words, literal } = splitAtDoubleDash(expandFlagFiles(args));
  if (words.includes("--help") || words.includes("-h")) {
    return { values, help: true, config: undefined };
  }

  const parsed = parseWords(words, flagNamesOf(options), helpHint);
  const positionals = [...parsed._.map(String), ...literal];
  const readsNoConfig = [parsed.config].flat().at(-1) === false;

  for (const [key, option] of options) {
    const given: Scalar[] = option.positional
      ? positionals.splice(0, option.shape ? positionals.length : 1)
      : [parsed[flagName(key)] ?? []].flat();
    if (given.length === 0 || (key === "config" && readsNoConfig)) continue;

    const refuse = (complaint: string, hint = helpHint): never => {
      throw new UsageError(`${shownName(key, option)} ${complaint}`, { hint });
    };
    values.set(key, flagValue(option, given, { base: process.cwd(), refuse }));
  }
  if (positionals.length > 0) {
    throw new UsageError(`'${positionals[0]}' is one argument too many`, { hint: helpHint });
  }

  const config = readsNoConfig ? false : (values.get("config") as string | undefined);
  return { values, help: false, config };
}

/** Nothing after `--` is a flag. */
function splitAtDoubleDash(args: string[]): { words: string[]; literal: string[] } {
  const end = args.indexOf("--");
  if (end < 0) return { words: args, literal: [] };
  return { words: args.slice(0, end), literal: args.slice(end + 1) };
}

function flagNamesOf(options: readonly [string, Option][]): FlagNames {
  const names: FlagNames = { switches: ["help"], valued: [] };
  for (const [key, { positional, type }] of options) {
    if (!positional) names[type === "boolean" ? "switches" : "valued"].push(flagName(key));
  }
  return names;
}

function parseWords(words: string[], names: FlagNames, helpHint: string): parse.Arguments {
  for (const word of words) checkSpelling(word, names, helpHint);

  const { argv, error } = parse.detailed(words, {
    boolean: names.switches,
    string: names.valued,
    narg: Object.fromEntries(names.valued.map((name) => [name, 1])),
    configuration: {
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-positional-numbers": false,
    },
  });
  if (!error) return argv;

  const [, name] = /following: (.*)/.exec(error.message) ?? [];
  throw new UsageError(name ? `--${name} needs a value` : error.message, { hint: helpHint });
}

/** The parser would take any flag, and any value of a switch as false. */
function checkSpelling(word: string, { switches, valued }: FlagNames, helpHint: string): void {
  const isFlag = /^-[^\d]/.test(word);
  if (!isFlag) return;

  const [flag = "", value] = word.split("=", 2);
  const name = flag.replace(/^--/, "");
  if (switches.includes(name)) {
    if (value === undefined || value === "true" || value === "false") return;
    throw new UsageError(`${flag} takes no value`, { hint: `Write ${flag} or --no-${name}.` });
  }

  const negated = [...switches, "config"].map((each) => `--no-${each}`);
  if (valued.includes(name) || negated.includes(word)) return;

  const known = [...switches, ...valued].map((each) => `--${each}`);
  const hint = didYouMean(flag, [...known, ...negated]) ?? helpHint;
  throw new UsageError(`there is no flag ${flag}`, { hint });
}

function expandFlagFiles(args: readonly string[]): string[] {
  return args.flatMap((word, index) => {
    if (word.startsWith(FLAG_FILE)) return readFlagFile(word.slice(FLAG_FILE.length));
    if (args[index - 1] === "--flagfile") return readFlagFile(word);

    const isBeforeFile = word === "--flagfile" && index + 1 < args.length;
    return isBeforeFile ? [] : [word];
  });
}

function readFlagFile(file: string): string[] {
  try {
    const text = readText(file);
    return text === "" ? [] : text.replace(/\n$/, "").split("\n");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UsageError(`the flag file ${file} cannot be read (${code})`);
  }
}

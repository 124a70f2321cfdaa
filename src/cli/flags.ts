/**
 * Reads a command line with yargs' parser. The rest of yargs takes longer to load than a small run takes, so only
 * `--help` loads it.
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
} from "../settings/option.ts";
import type { GivenOptions } from "../settings/settings.ts";
import { checkKey, checkScalar, type ValueSource } from "../settings/values.ts";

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

export function parseFlags(command: string, table: OptionTable, args: readonly string[]): Flags {
  const options = Object.entries<Option>({ ...table, config: commandLineOptions.config });
  const flags = options.filter(([, option]) => !option.positional);
  const switches = [
    "help",
    ...flags.filter(([, { type }]) => type === "boolean").map(([key]) => flagName(key)),
  ];
  const valued = flags.filter(([, { type }]) => type !== "boolean").map(([key]) => flagName(key));
  const expanded = expandFlagFiles(args);
  const end = expanded.includes("--") ? expanded.indexOf("--") : expanded.length;
  const words = expanded.slice(0, end).map((word) => (word === "-h" ? "--help" : word));
  const values = new Map<string, OptionValue>();
  if (words.includes("--help")) return { values, help: true, config: undefined };
  const helpHint = `See 'bzldoc ${command} --help'.`;
  for (const word of words) checkSpelling(word, switches, valued, helpHint);

  const { argv, error } = parse.detailed(words, {
    boolean: switches,
    string: valued,
    narg: Object.fromEntries(valued.map((name) => [name, 1])),
    configuration: {
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-positional-numbers": false,
    },
  });
  if (error) {
    const [, name] = /following: (.*)/.exec(error.message) ?? [];
    throw new UsageError(name ? `--${name} needs a value` : error.message, { hint: helpHint });
  }

  const positionals = [...argv._.map(String), ...expanded.slice(end + 1)];
  for (const [key, option] of options) {
    const given = option.positional
      ? positionals.splice(0, option.shape ? positionals.length : 1)
      : [argv[flagName(key)] ?? []].flat();
    if (given.length === 0 || (key === "config" && given.at(-1) === false)) continue;
    const name = option.positional ? `<${flagName(key)}>` : `--${flagName(key)}`;
    const refuse = (complaint: string, hint = helpHint): never => {
      throw new UsageError(`${name} ${complaint}`, { hint });
    };
    values.set(key, flagValue(option, given, { base: process.cwd(), refuse }));
  }
  if (positionals.length > 0)
    throw new UsageError(`'${positionals[0]}' is one argument too many`, { hint: helpHint });
  return {
    values,
    help: false,
    config: (values.get("config") as string) ?? (argv.config && false),
  };
}

/** The parser would take any flag, and any value of a switch as false. */
function checkSpelling(
  word: string,
  switches: readonly string[],
  valued: readonly string[],
  helpHint: string,
): void {
  if (!/^-[^\d]/.test(word)) return;
  const [flag = "", value] = word.split("=", 2);
  const name = flag.replace(/^--/, "");
  if (switches.includes(name)) {
    if (value === undefined || value === "true" || value === "false") return;
    throw new UsageError(`${flag} takes no value`, { hint: `Write ${flag} or --no-${name}.` });
  }
  const negated = [...switches, "config"].map((name) => `--no-${name}`);
  if (valued.includes(name) || negated.includes(word)) return;
  const known = [...switches, ...valued].map((name) => `--${name}`);
  throw new UsageError(`there is no flag ${flag}`, {
    hint: didYouMean(flag, [...known, ...negated]) ?? helpHint,
  });
}

function flagValue(option: Option, given: readonly Scalar[], source: ValueSource): OptionValue {
  const scalar = (text: Scalar | undefined): Scalar => {
    const numeric =
      (option.type === "integer" || option.type === "number") &&
      /^-?\d[\d_.e]*$/.test(String(text));
    return checkScalar(option, numeric ? Number(String(text).replaceAll("_", "")) : text, source);
  };
  if (option.shape === undefined) return scalar(given.at(-1));
  const texts = given.map(String);
  if (option.shape === "list")
    return (option.choices ? texts.flatMap((text) => text.split(",")) : texts).map(scalar);
  return new Map(
    texts.map((text) => {
      const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
      if (key === undefined) return source.refuse(`takes ${option.placeholder}, not '${text}'`);
      return [checkKey(option, key, source), scalar(value)];
    }),
  );
}

function expandFlagFiles(args: readonly string[]): string[] {
  return args.flatMap((word, index) => {
    if (word.startsWith(FLAG_FILE)) return readFlagFile(word.slice(FLAG_FILE.length));
    if (args[index - 1] === "--flagfile") return readFlagFile(word);
    return word === "--flagfile" && index + 1 < args.length ? [] : [word];
  });
}

function readFlagFile(file: string): string[] {
  try {
    const text = readText(file);
    return text === "" ? [] : text.replace(/\n$/, "").split("\n");
  } catch (error) {
    throw new UsageError(
      `the flag file ${file} cannot be read (${(error as NodeJS.ErrnoException).code})`,
    );
  }
}

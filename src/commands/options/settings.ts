/** Joins defaults, `bzldoc.json` and flags, each overriding the one before. */
import { existsSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { isWithin } from "../../bazel/workspace/disk.ts";
import { type Command, UsageError } from "../command.ts";
import { workspaceRoot } from "../pipeline/root.ts";
import { shownPath } from "../terminal/shown-path.ts";
import type { Layout } from "./configuration.ts";
import type { Flags } from "./flags.ts";
import {
  flagName,
  type Option,
  type OptionTable,
  type OptionValue,
  type Settings,
} from "./option.ts";

const CONFIGURATION_FILE = "bzldoc.json";

type Values = ReadonlyMap<string, OptionValue>;

export interface Resolved<Table extends OptionTable> {
  readonly settings: Settings<Table>;
  /** The file that was read, if any. */
  readonly configurationFile: string | undefined;
}

export async function resolveSettings<Table extends OptionTable>(
  { name, options }: Pick<Command<Table>, "name" | "options">,
  flags: Pick<Flags, "values" | "config">,
  layout: Layout,
): Promise<Resolved<Table>> {
  const file =
    flags.config === false ? undefined : (flags.config ?? findConfiguration(flags.values));
  const layers = [flags.values];
  if (file !== undefined) {
    const { top, sections } = (await import("./configuration.ts")).readConfiguration(file, layout);
    const inherited = new Map([...top].filter(([key]) => options[key] === layout.top[key]));
    layers.unshift(inherited, sections.get(name) ?? new Map());
  }
  const entries = Object.entries(options).map(([key, option]) => {
    const value = merge(key, option, layers);
    if (option.required && (value === undefined || (Array.isArray(value) && value.length === 0))) {
      const what = option.positional ? `<${flagName(key)}>` : `--${flagName(key)}`;
      throw new UsageError(`${name} needs ${what}`, { hint: `See 'bzldoc ${name} --help'.` });
    }
    return [key, value];
  });
  return { settings: Object.fromEntries(entries), configurationFile: file };
}

function findConfiguration(flags: Values): string | undefined {
  const workspace = flags.get("workspace") as string | undefined;
  const root = workspaceRoot({ workspace, inputs: (flags.get("inputs") ?? []) as string[] });
  const folders =
    workspace === undefined && isWithin(root, process.cwd()) ? [process.cwd(), root] : [root];
  const file = folders.map((folder) => join(folder, CONFIGURATION_FILE)).find(existsSync);
  if (file === undefined || isWithin(realpathSync(root), realpathSync(file))) return file;
  const hint = "Name it with --config if you mean to use it.";
  throw new UsageError(`${shownPath(file)} is a symbolic link that leads outside the workspace`, {
    hint,
  });
}

/** A later list replaces an earlier one, while maps join. */
function merge(key: string, option: Option, layers: readonly Values[]): OptionValue | undefined {
  const given = layers.map((layer) => layer.get(key)).filter((value) => value !== undefined);
  if (option.shape === "map")
    return new Map(given.flatMap((map) => (map instanceof Map ? [...map] : [])));
  return given.at(-1) ?? defaultOf(option);
}

function defaultOf(option: Option): OptionValue | undefined {
  if (option.type === "path" && typeof option.default === "string") return resolve(option.default);
  return (
    option.default ?? (option.shape === "list" ? [] : option.type === "boolean" ? false : undefined)
  );
}

/** Joins defaults, `bzldoc.json` and flags, each overriding the one before. */

import { join, resolve } from "node:path";
import { UsageError } from "../base/problem.ts";
import { exists, isWithin } from "../host/disk.ts";
import { resolveLinks } from "../host/files.ts";
import { shownPath } from "../host/shown-path.ts";
import type { Layout } from "./configuration.ts";
import {
  flagName,
  type Option,
  type OptionTable,
  type OptionValue,
  type Section,
  type Settings,
} from "./option.ts";
import { type Reach, reachOf } from "./reach.ts";
import { workspaceRoot } from "./root.ts";

const CONFIGURATION_FILE = "bzldoc.json";

type Values = ReadonlyMap<string, OptionValue>;

/** What the command line or the library's caller asked for. */
export interface GivenOptions {
  /** Only what was given, by the options' keys. */
  readonly values: Values;
  /** The configuration file, or false for none. */
  readonly config: string | false | undefined;
}

export interface Resolved<Table extends OptionTable> {
  readonly settings: Settings<Table>;
  /** The file that was read, if any. */
  readonly configurationFile: string | undefined;
  /**
   * The keys that only the configuration's top level gives, and not the command's section or a
   * flag.
   */
  readonly inherited: ReadonlySet<string>;
  /** Where the run leads outside its repository, unasked. */
  readonly reach: Reach;
}

export async function resolveSettings<Table extends OptionTable>(
  { name, options }: Section<Table>,
  flags: GivenOptions,
  layout: Layout,
): Promise<Resolved<Table>> {
  const workspace = workspaceOf(flags.values);
  const mayBeConfigured = flags.config === undefined && Object.keys(options).length > 0;
  const foundFile = mayBeConfigured ? findConfiguration(workspace, flags.values) : undefined;
  const file = flags.config || foundFile;

  const { shared, own } = await configuredValues(file, { name, options }, layout);
  const layers = [shared, own, flags.values];
  const entries = Object.entries(options).map(([key, option]) => {
    const value = merge(key, option, layers);
    const isAbsent = value === undefined || (Array.isArray(value) && value.length === 0);
    if (option.required && isAbsent) {
      const what = option.positional ? `<${flagName(key)}>` : `--${flagName(key)}`;
      throw new UsageError(`${name} needs ${what}`, { hint: `See 'bzldoc ${name} --help'.` });
    }
    return [key, value];
  });
  const settings = Object.fromEntries(entries);

  const configured = (key: string): unknown[] => [shared.get(key), own.get(key)];
  const reach = reachOf({
    options,
    settings,
    workspace,
    foundFile,
    configured,
    given: flags.values,
  });
  for (const key of reach.withheld) settings[key] = false;

  const inherited = new Set(
    [...shared.keys()].filter((key) => !own.has(key) && !flags.values.has(key)),
  );
  return { settings, configurationFile: file, inherited, reach };
}

/** What a configuration says to one command: at its top level, and in the command's section. */
async function configuredValues(
  file: string | undefined,
  { name, options }: Section,
  layout: Layout,
): Promise<{ shared: Values; own: Values }> {
  if (file === undefined) return { shared: new Map(), own: new Map() };
  const { readConfiguration } = await import("./configuration.ts");
  const { top, sections } = readConfiguration(file, layout);
  return {
    shared: new Map([...top].filter(([key]) => options[key] === layout.top[key])),
    own: sections.get(name) ?? new Map(),
  };
}

/** The workspace as the flags alone give it, before any configuration is read. */
function workspaceOf(flags: Values): string {
  const workspace = flags.get("workspace") as string | undefined;
  return workspaceRoot({ workspace, inputs: (flags.get("inputs") ?? []) as string[] });
}

/** The file in the current folder comes first, unless the run is about another workspace. */
function findConfiguration(root: string, flags: Values): string | undefined {
  const isRunFromWithin = !flags.has("workspace") && isWithin(root, process.cwd());
  const folders = isRunFromWithin ? [process.cwd(), root] : [root];
  const file = folders.map((folder) => join(folder, CONFIGURATION_FILE)).find(exists);
  if (file === undefined || isWithin(resolveLinks(root), resolveLinks(file))) return file;
  const hint = "Name it with --config if you mean to use it.";
  throw new UsageError(`${shownPath(file)} is a symbolic link that leads outside the workspace`, {
    hint,
  });
}

/** A later list replaces an earlier one, while maps join. */
function merge(key: string, option: Option, layers: readonly Values[]): OptionValue | undefined {
  const given = layers.map((layer) => layer.get(key)).filter((value) => value !== undefined);
  if (option.shape !== "map") return given.at(-1) ?? defaultOf(option);
  return new Map(given.flatMap((map) => (map instanceof Map ? [...map] : [])));
}

function defaultOf(option: Option): OptionValue | undefined {
  if (option.type === "path" && typeof option.default === "string") return resolve(option.default);
  if (option.default !== undefined) return option.default;
  if (option.shape === "list") return [];
  return option.type === "boolean" ? false : undefined;
}

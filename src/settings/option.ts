/**
 * Each command describes its options in one table. The flags, `--help`, the keys of `bzldoc.json`, their
 * validation, the JSON Schema and the type of the settings all follow from it.
 */

export interface Option {
  /** One or two sentences for `--help` and the schema. */
  readonly describe: string;
  /**
   * A `path` becomes absolute, from the current folder or from the configuration file's. So does an `input` if
   * it names something there; otherwise it stays as written, since it may be a label.
   */
  readonly type: "boolean" | "string" | "integer" | "number" | "url" | "path" | "input";
  /** A `list` is a repeatable flag and a JSON array; a `map` is a repeatable `KEY=VALUE` flag and a JSON object. */
  readonly shape?: "list" | "map";
  /** What stands for the value in `--help`, such as `DIR` or `NAME=DIR`. */
  readonly placeholder?: string;
  /** The allowed values. A list of choices can also be written with commas. */
  readonly choices?: readonly string[];
  /** The allowed keys of a map. */
  readonly keys?: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly default?: boolean | string | number | readonly string[];
  /** Says what happens without the option, where no `default` can. */
  readonly defaultDescription?: string;
  /** Given without a flag, in the table's order. Only the last one can be a list. */
  readonly positional?: boolean;
  readonly required?: boolean;
  /** The heading under which `--help` lists it. */
  readonly group?: string;
  /** For bzldoc's own Bazel rules: a flag that neither `--help` nor `bzldoc.json` knows. */
  readonly hidden?: boolean;
}

/** Options by their key in `bzldoc.json`. The flag is the key in kebab case: `baseUrl` is `--base-url`. */
export type OptionTable = Readonly<Record<string, Option>>;

export type Scalar = boolean | string | number;
export type OptionValue = Scalar | readonly Scalar[] | ReadonlyMap<string, Scalar>;

type ScalarOf<O extends Option> = O extends { choices: readonly (infer Choice)[] }
  ? Choice
  : O["type"] extends "boolean"
    ? boolean
    : O["type"] extends "integer" | "number"
      ? number
      : string;

type SettingOf<O extends Option> = O extends { shape: "list" }
  ? readonly ScalarOf<O>[]
  : O extends { shape: "map" }
    ? ReadonlyMap<string, ScalarOf<O>>
    : O extends { default: unknown } | { required: true } | { type: "boolean" }
      ? ScalarOf<O>
      : ScalarOf<O> | undefined;

/** The values of a table's options. Lists and maps that nobody gave are empty, and such booleans are false. */
export type Settings<Table extends OptionTable> = {
  readonly [Key in keyof Table]: SettingOf<Table[Key]>;
};

/** A table's options as `bzldoc.json` and the library's callers write them. */
export type Configured<Table extends OptionTable> = {
  readonly [Key in keyof Table as Table[Key] extends { hidden: true }
    ? never
    : Key]?: Table[Key] extends {
    shape: "map";
  }
    ? Readonly<Record<string, ScalarOf<Table[Key]>>>
    : SettingOf<Table[Key]>;
};

export function flagName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** The options that can stand in `bzldoc.json`. */
export function configurable(table: OptionTable): [string, Option][] {
  return Object.entries(table).filter(([, option]) => !option.hidden);
}

/** A command's options, under the name of its section in `bzldoc.json`. */
export interface Section<Table extends OptionTable = OptionTable> {
  readonly name: string;
  readonly options: Table;
}

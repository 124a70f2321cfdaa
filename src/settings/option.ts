/**
 * Each command describes its options in one table. The flags, `--help`, the keys of `bzldoc.json`,
 * their validation, the JSON Schema and the type of the settings all follow from it.
 */
import type { Problem } from "../base/problem.ts";

export interface Option {
  /** One or two sentences for `--help` and the schema. */
  readonly describe: string;
  /**
   * A `path` becomes absolute, from the current folder or from the configuration file's. So does an
   * `input` if it names something there; otherwise it stays as written, since it may be a label.
   * An `object` has `fields`, and stands only in a list.
   */
  readonly type: "boolean" | "string" | "integer" | "number" | "url" | "path" | "input" | "object";
  /**
   * A `list` is a repeatable flag and a JSON array. A `map` is a repeatable `KEY=VALUE` flag and a
   * JSON object.
   */
  readonly shape?: "list" | "map";
  /** What stands for the value in `--help`, such as `DIR` or `NAME=DIR`. */
  readonly placeholder?: string;
  /** The allowed values. A list of choices can also be written with commas. */
  readonly choices?: readonly string[];
  /** The allowed keys of a map. */
  readonly keys?: readonly string[];
  /** An object's members. Its flag gives the first two, a string and a list, as `FIRST=A,B`. */
  readonly fields?: OptionTable;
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

/** Options by their key in `bzldoc.json`. The flag is the key in kebab case, as in `--base-url`. */
export type OptionTable = Readonly<Record<string, Option>>;

/** A command's options, under the name of its section in `bzldoc.json`. */
export interface Section<Table extends OptionTable = OptionTable> {
  readonly name: string;
  readonly options: Table;
}

export type Scalar = boolean | string | number;

export type OptionValue =
  Scalar | readonly Scalar[] | readonly Located[] | ReadonlyMap<string, Scalar>;

/** An object of a list. Some of its faults show only later, such as a file that does not exist. */
export interface Located {
  /** Where the value at these keys and indices was written. A flag has no position. */
  readonly locate: (...steps: (string | number)[]) => Pick<Problem, "position" | "sourceLine">;
}

/**
 * The values of a table's options. A list or map that nobody gave is empty, and a boolean false.
 */
export type Settings<Table extends OptionTable> = {
  readonly [Key in keyof Table]: SettingOf<Table[Key]>;
};

type SettingOf<O extends Option> = O extends { fields: infer Fields extends OptionTable }
  ? readonly ObjectSetting<Fields>[]
  : O extends { shape: "list" }
    ? readonly ScalarOf<O>[]
    : O extends { shape: "map" }
      ? ReadonlyMap<string, ScalarOf<O>>
      : O extends { default: unknown } | { required: true } | { type: "boolean" }
        ? ScalarOf<O>
        : ScalarOf<O> | undefined;

type ScalarOf<O extends Option> = O extends { choices: readonly (infer Choice)[] }
  ? Choice
  : O["type"] extends "boolean"
    ? boolean
    : O["type"] extends "integer" | "number"
      ? number
      : string;

/** An object has only the fields that were written. */
type ObjectSetting<Fields extends OptionTable> = Located &
  Partial<Settings<Fields>> &
  Pick<Settings<Fields>, RequiredKeys<Fields>>;

type RequiredKeys<Table extends OptionTable> = {
  [Key in keyof Table]: Table[Key] extends { required: true } ? Key : never;
}[keyof Table];

/** A table's options as `bzldoc.json` and the library's callers write them. */
export type Configured<Table extends OptionTable> = {
  readonly [Key in keyof Table as Table[Key] extends { hidden: true } ? never : Key]?: WrittenAs<
    Table[Key]
  >;
};

type WrittenAs<O extends Option> = O extends { fields: infer Fields extends OptionTable }
  ? readonly Configured<Fields>[]
  : O extends { shape: "map" }
    ? Readonly<Record<string, ScalarOf<O>>>
    : SettingOf<O>;

export function flagName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** How messages name an option: `--base-url`, or `<inputs>` for one that has no flag. */
export function shownName(key: string, { positional }: Option): string {
  return positional ? `<${flagName(key)}>` : `--${flagName(key)}`;
}

/** The options that can stand in `bzldoc.json`. */
export function configurable(table: OptionTable): [string, Option][] {
  return Object.entries(table).filter(([, option]) => !option.hidden);
}

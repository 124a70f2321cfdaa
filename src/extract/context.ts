/** What describing a value needs to know about the module that is being documented. */

import type { Position } from "../base/position.ts";
import type { ProviderKey } from "../bazel/api/arguments.ts";
import type { BzlModule, CreationSite, Site } from "../bazel/bzl-module.ts";
import { displayLabel, Label } from "../bazel/label.ts";
import type { Home } from "../bazel/values/declaration.ts";
import { NativeProvider, Provider } from "../bazel/values/struct.ts";
import type { Doc, Origin, ProviderReference } from "../model/documentation.ts";
import {
  fromBytes,
  guessOf,
  isObject,
  Printer,
  quote,
  spend,
  Unknown,
  type Value,
} from "../starlark/index.ts";
import { trimDocstring } from "./docs/index.ts";
import { flatten, isPublic, type NamedValue } from "./globals.ts";
import { findText, positionOf } from "./locations.ts";

export interface DescribeOptions {
  readonly bazelVersion: string;
  /** Skip what Bazel's own extraction lacks: positions, markup and wrapper macros. */
  readonly bazelViewOnly?: boolean | undefined;
}

const fileNames = new WeakMap<BzlModule, string>();

export function fileName(module: BzlModule): string {
  const name = fileNames.get(module) ?? fromBytes(displayLabel(module.label, "short"));
  fileNames.set(module, name);
  return name;
}

export function originOf(home: Home | undefined): Origin | undefined {
  return home && { name: home.name, file: fileName(home.module) };
}

/** In an attribute a label reads as its short string; anywhere else, as a call of `Label`. */
export type ValueStyle = "attribute" | "parameter";

export function valueText(
  value: Value,
  style: ValueStyle = "parameter",
  labelText = displayLabel,
): string {
  const printer = new Printer((item) => {
    if (!(item instanceof Label)) return undefined;
    return style === "attribute"
      ? quote(labelText(item, "short"))
      : `Label(${quote(labelText(item, "full"))})`;
  });
  return fromBytes(printer.repr(value));
}

/** A default's text, and Bazel's where it names a repository that the module does not declare. */
export function defaultTexts(
  value: Value,
  style: ValueStyle,
): { default: string; bazelDefault?: string } {
  let differs = false;
  const bazelDefault = valueText(value, style, (label, form) => {
    const text = displayLabel(label, form);
    if (!label.unknownToBazel) return text;
    differs = true;
    return label.unknownToBazel + (/\/\/.*/s.exec(text)?.[0] ?? `//:${label.name}`);
  });
  return differs ? { default: valueText(value, style), bazelDefault } : { default: bazelDefault };
}

/** A Starlark string as trimmed text. One long string can be the doc of thousands of things, so each use is paid for. */
export function docText(text: string): string {
  spend(text.length >> 1);
  return trimDocstring(fromBytes(text));
}

/** In the model, an optional list that is empty is absent. */
export function unlessEmpty<T>(items: readonly T[]): readonly T[] | undefined {
  return items.length > 0 ? items : undefined;
}

export class Context {
  private publicNames: Map<Value, string> | undefined;

  constructor(
    readonly module: BzlModule,
    readonly entries: readonly NamedValue[],
    readonly options: DescribeOptions,
  ) {}

  position(site: Site | undefined): Position | undefined {
    return this.options.bazelViewOnly ? undefined : site && positionOf(site);
  }

  /** A `doc` argument's text, which is traced to its literal. */
  doc(text: string | undefined, site: CreationSite): Doc | undefined {
    const markdown = text && docText(text);
    if (!markdown) return undefined;
    return this.options.bazelViewOnly
      ? { markdown }
      : { markdown, position: positionOf(findText(text, site) ?? site) };
  }

  /** A provider goes by its first public name in the documented file, else by the name it was exported with. */
  provider(key: ProviderKey): ProviderReference {
    if (typeof key === "string") return { name: key, origin: { name: key } };
    const origin = key instanceof Provider ? originOf(key.home) : undefined;
    const local = this.publicName(key);
    if (key instanceof NativeProvider)
      return { name: local ?? key.name, origin: { name: key.name, file: "<native>" } };
    return {
      name:
        local ?? origin?.name ?? (key instanceof Unknown ? fromBytes(key.expression) : "provider"),
      origin,
    };
  }

  /** The first name under which the documented file offers this value. */
  publicName(value: Value): string | undefined {
    if (!this.publicNames) {
      this.publicNames = new Map();
      for (const { name, value: candidate } of flatten(this.entries)) {
        const known = guessOf(candidate) ?? candidate;
        if (isObject(known) && isPublic(name) && !this.publicNames.has(known))
          this.publicNames.set(known, name);
      }
    }
    return this.publicNames.get(value);
  }
}

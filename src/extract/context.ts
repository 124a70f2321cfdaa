/** What describing a value needs to know about the module that is being documented. */

import type { Position } from "../base/position.ts";
import type { ProviderKey } from "../bazel/api/arguments.ts";
import type { BzlModule, CreationSite, Site } from "../bazel/bzl-module.ts";
import { displayLabel } from "../bazel/label.ts";
import type { Home } from "../bazel/values/declaration.ts";
import { NativeProvider, Provider } from "../bazel/values/struct.ts";
import type { Doc, Origin, ProviderReference } from "../model/documentation.ts";
import { fromBytes, guessOf, isObject, reserveForPages, type Value } from "../starlark/index.ts";
import { trimDocstring } from "./docs/index.ts";
import { flatten, isPublic, type NamedValue } from "./globals.ts";
import { findText, positionOf } from "./locations.ts";
import { markUnevaluated } from "./unevaluated.ts";
import { unseenReference } from "./unseen.ts";

export interface DescribeOptions {
  readonly bazelVersion: string;
  /** Skip what Bazel's own extraction lacks: positions, markup, constants and wrapper macros. */
  readonly bazelViewOnly?: boolean | undefined;
}

const fileNames = new WeakMap<BzlModule, string>();

/** A module's label, as users of the main repository write it. */
export function fileName(module: BzlModule): string {
  const name = fileNames.get(module) ?? fromBytes(displayLabel(module.label, "short"));
  fileNames.set(module, name);
  return name;
}

export function originOf(home: Home | undefined): Origin | undefined {
  return home && { name: home.name, file: fileName(home.module) };
}

/** The origin of something that Bazel itself defines. */
export function nativeOrigin(name: string): Origin {
  return { name, file: "<native>" };
}

/** A Starlark string as trimmed text. */
export function docText(text: string): string {
  // One long string can be the doc of thousands of things, so each use is paid for.
  reserveForPages(16 * text.length);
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
    if (!site || this.options.bazelViewOnly) return undefined;
    return positionOf(site);
  }

  /** A `doc` argument's text, which is traced to its literal. */
  doc(text: string | undefined, site: CreationSite): Doc | undefined {
    const markdown = text && docText(text);
    if (!markdown) return undefined;
    if (this.options.bazelViewOnly) return { markdown };

    const literal = findText(text, site);
    const position = positionOf(literal ?? site);
    const marked = literal ? markdown : markUnevaluated(markdown);
    if (marked === markdown) return { markdown, position };
    return { markdown: marked, bazelText: markdown, position };
  }

  /**
   * A provider goes by its first public name in the documented file, or else by the name that it
   * was exported with.
   */
  provider(key: ProviderKey): ProviderReference {
    if (typeof key === "string") return { name: key, origin: { name: key } };

    const publicName = this.publicName(key);
    if (key instanceof NativeProvider) {
      return { name: publicName ?? key.name, origin: nativeOrigin(key.name) };
    }
    if (key instanceof Provider) {
      const origin = originOf(key.home);
      return { name: publicName ?? origin?.name ?? "provider", origin };
    }
    const reference = unseenReference(key);
    return { ...reference, name: publicName ?? reference.name };
  }

  /** The first name under which the documented file offers this value. */
  publicName(value: Value): string | undefined {
    this.publicNames ??= firstPublicNames(this.entries);
    return this.publicNames.get(value);
  }
}

function firstPublicNames(entries: readonly NamedValue[]): Map<Value, string> {
  const names = new Map<Value, string>();
  for (const { name, value } of flatten(entries)) {
    const known = guessOf(value) ?? value;
    if (isObject(known) && isPublic(name) && !names.has(known)) names.set(known, name);
  }
  return names;
}

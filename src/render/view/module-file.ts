/** The lines that a reader copies into MODULE.bazel. */

import { isVisible } from "../../link/members.ts";
import type {
  BazelModule,
  DocModule,
  ModuleExtensionSymbol,
  TagClass,
} from "../../model/documentation.ts";
import { loadLine, minimalCall } from "./calls.ts";
import { codeOf } from "./code.ts";
import type { PageContext } from "./context.ts";
import type { Code } from "./types.ts";

/** A tag that adjusts what other tags declared makes a poor first example. */
const ADJUSTING_TAG = /override|patch|annotat|exclu|amend|config|default|mods$/;

/** It has no version if none is known. With `repo_name`, the pages' labels work as they are. */
export function bazelDepLine({ name, version, repoName }: BazelModule): string {
  const given = Object.entries({ name, version, repo_name: repoName }).filter(([, value]) => value);
  const written = given.map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
  return `bazel_dep(${written.join(", ")})`;
}

/** All that it takes to use an extension, with the tag that most users call. */
export function extensionSnippet(
  extension: ModuleExtensionSymbol,
  module: DocModule,
  context: PageContext,
): Code | undefined {
  const { name } = extension;
  const useExtension = loadLine(extension, module);
  if (!useExtension || name.includes(".")) return undefined;

  const owner = context.site.linker.bazelModuleOf(context.page);
  const lines = owner ? [bazelDepLine(owner), ""] : [];
  lines.push(useExtension.text);

  const tag = mainTagOf(extension);
  if (tag) lines.push(minimalCall(`${name}.${tag.name}`, tag.attributes).text);

  // Which repositories there are is known only once the extension has run.
  lines.push(`use_repo(${name}, "...")`);
  return codeOf(lines.join("\n"));
}

/** The one that the real calls use most. */
function mainTagOf({ tagClasses, usages = [] }: ModuleExtensionSymbol): TagClass | undefined {
  const current = tagClasses.filter((tag) => isVisible(tag) && !tag.doc?.deprecated);
  const uses = ({ name }: TagClass): number => {
    return usages.filter(({ code }) => code.includes(`.${name}(`)).length;
  };
  const adjusts = ({ name }: TagClass): number => Number(ADJUSTING_TAG.test(name));
  return current.sort((a, b) => uses(b) - uses(a) || adjusts(a) - adjusts(b))[0];
}

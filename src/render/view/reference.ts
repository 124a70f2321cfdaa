/** The catalogue as template variables: how to add each Bazel module, and what it offers. */

import { extended } from "../../base/objects.ts";
import type { BazelModule } from "../../model/documentation.ts";
import type { Group, Item, Part } from "./catalogue.ts";
import { codeOf } from "./code.ts";
import type { PageContext, Site } from "./context.ts";
import { groupOfTarget } from "./groups.ts";
import { symbolListing } from "./module.ts";
import { bazelDepLine } from "./module-file.ts";
import { codePart, someOf } from "./phrases.ts";
import { shownTargets, targetListing } from "./targets.ts";
import { placeOf } from "./titles.ts";
import type { GroupView, InstallView, Listing } from "./types.ts";

const MOST_CONDITIONS = 6;

/** Undefined for a part that has nothing to load, such as one that describes Bazel's built-ins. */
export function installView(part: Part, { words }: PageContext): InstallView | undefined {
  const { bazelModule, modules, groups } = part;
  const isUsable = modules.length > 0 ? modules.some((page) => !page.module?.builtin) : groups[0];
  if (!bazelModule || !isUsable) return undefined;

  return {
    text: bazelModule.version ? words.install : words.installWithoutVersion,
    code: codeOf(bazelDepLine(bazelModule)),
  };
}

/** Such as `rules_go 0.50.1`. */
export function partTitle({ bazelModule }: Part, site: Site): string {
  return bazelModule ? nameAndVersion(bazelModule) : site.variables.title;
}

function nameAndVersion({ name, version }: BazelModule): string {
  return version ? `${name} ${version}` : name;
}

/** `items` are those of the group that this page shows. */
export function groupView(group: Group, items: readonly Item[], context: PageContext): GroupView {
  const listings = items.map((item) => {
    const isShared = group.sharedNames.has(item.name);
    const module = isShared ? placeOf(item.page, context.site) : undefined;
    return extended(itemListing(item, context), { module });
  });
  return { kind: group.kind, title: context.words[group.kind], listings };
}

function itemListing({ name, page, node, target }: Item, context: PageContext): Listing {
  if (node) return symbolListing(node, page, context);
  if (target) return { ...targetListing(target, page, context), name };

  const targets = page.package ? shownTargets(page.package) : [];
  const conditions = targets.filter(({ kind }) => groupOfTarget(kind) === "platformsAndConditions");
  const summary = someOf(conditions, MOST_CONDITIONS, (each) => codePart(each.name), context);
  return { name, url: context.urlOf({ page }), summary };
}

/**
 * The home page: how to add the rule set, what it offers, its README, and its files.
 *
 * A README can be long, so above it the symbols get only a few lines of names. A site with no
 * README has room for their summaries too.
 */

import type { Part } from "../view/catalogue.ts";
import type { PageContext } from "../view/context.ts";
import type { GroupKind } from "../view/groups.ts";
import { guideListing, guideView } from "../view/guide.ts";
import { codePart, joined } from "../view/phrases.ts";
import { groupView, installView, partTitle } from "../view/reference.ts";
import type { GroupView, GuideView, Listing, Phrase, PhrasePart } from "../view/types.ts";
import { fill } from "../words.ts";
import { headingContents } from "./contents.ts";
import { type Link, linkTo, linkToMore } from "./links.ts";
import { ALL_MODULES } from "./module-list.ts";
import type { Navigation } from "./navigation.ts";
import type { PageContent } from "./pager.ts";

const MOST_MODULES = 100;
const MOST_GUIDES = 100;
const MOST_BAZEL_MODULES = 48;
const MOST_LISTED_OF_KIND = 30;

/** How many lines, and how many names in a line, stand above a README. */
const MOST_GLANCE_LINES = 5;
const MOST_NAMES_OF_FIRST_KIND = 14;
const MOST_NAMES = 6;
const KINDS_BELOW_A_GLANCE: readonly GroupKind[] = ["ruleHelpers", "constants", "unknowns"];

/** A heading, and a line of links below it. */
interface GlanceLine {
  readonly title: string;
  readonly url?: string;
  readonly links: readonly Link[];
}

export function homeContent(navigation: Navigation, context: PageContext): PageContent {
  const { site, words, page } = context;
  const { modules } = site.linker;
  const hasText = page.guide !== undefined;

  // A site whose outline names modules has its own plan, and its home page is left to tell it.
  const outline = navigation.guidesBeside(page);
  const isLeftAlone = hasText && outline.namesModules;

  const guide = guideView(context, site.variables.title);
  const groups = hasText ? [] : groupListings(navigation, context);
  const guides = hasText ? [] : outline.pages.filter((each) => each.guide).slice(0, MOST_GUIDES);
  const bazelModules = isLeftAlone ? [] : bazelModuleListings(navigation, context);

  const contents = headingContents(context);
  contents.push(...groups.map(({ title, anchor }) => linkTo(title, anchor)));
  if (bazelModules.length > 0) contents.push(linkTo(words.bazelModules, "bzldoc-bazel-modules"));
  if (modules.length > 0) contents.push(linkTo(words.files, "bzldoc-modules"));

  return {
    guide,
    ...withTitleApart(guide),
    install: isLeftAlone ? undefined : installView(navigation.catalogue.front, context),
    glance: hasText && !isLeftAlone ? glanceLines(navigation, context) : [],
    groups,
    guides: guides.map((each) => guideListing(each, context)),
    bazelModules,
    packages: [],
    ...(modules.length <= MOST_MODULES && navigation.moduleList.packagesOnPage(0, context)),
    allModulesUrl: modules.length > 0 ? context.urlOfFile(`${ALL_MODULES}.html`) : undefined,
    contents,
  };
}

/** The title goes above the `bazel_dep` line, unless the text has something else before it. */
function withTitleApart({ doc }: GuideView): { heading?: string; body: GuideView } {
  const heading = /^<h1[ >].*?<\/h1>/s.exec(doc)?.[0];
  return { heading, body: { doc: doc.slice(heading?.length ?? 0) } };
}

function glanceLines(navigation: Navigation, context: PageContext): GlanceLine[] {
  const { catalogue, prominence, kindList } = navigation;
  const part = catalogue.front;
  const groups = part.groups.filter(({ kind }, index) => {
    return index === 0 || !KINDS_BELOW_A_GLANCE.includes(kind);
  });

  return groups.slice(0, MOST_GLANCE_LINES).map((group, index): GlanceLine => {
    const url = kindList.urlOfGroup(group, part, context);
    const items = prominence.best(group.items, index === 0 ? MOST_NAMES_OF_FIRST_KIND : MOST_NAMES);
    const links: Link[] = items.map((item) => {
      return { name: item.name, url: context.urlOf(item), deprecated: item.deprecated };
    });
    links.push(...linkToMore(group.items.length - items.length, url, context));
    return { title: context.words[group.kind], url, links };
  });
}

function groupListings(
  { catalogue, prominence, kindList }: Navigation,
  context: PageContext,
): (GroupView & { anchor: string; more?: Link })[] {
  const part = catalogue.front;
  return part.groups.map((group) => {
    const count = group.items.length;
    const items = prominence.choose(group.items, MOST_LISTED_OF_KIND);
    const all = {
      name: fill(context.words.showAll, { count }),
      url: kindList.urlOfGroup(group, part, context),
    };
    return {
      ...groupView(group, items, context),
      anchor: `bzldoc-${group.kind}`,
      more: items.length < count ? all : undefined,
    };
  });
}

/** The nested modules and dependencies, each with the first few things that it offers. */
function bazelModuleListings(
  navigation: Navigation,
  context: PageContext,
): (Listing & { symbols: Phrase })[] {
  const { catalogue, prominence } = navigation;
  const namesIn = ({ groups: [first] }: Part): PhrasePart[] => {
    const items = prominence.best(first?.items ?? [], MOST_NAMES);
    return items.map((item) => codePart(item.name, context.urlOf(item)));
  };

  const others = catalogue.parts.filter((part) => part !== catalogue.front);
  return others.slice(0, MOST_BAZEL_MODULES).map((part) => ({
    name: partTitle(part, context.site),
    url: navigation.urlOfPart(part, context),
    summary: [],
    symbols: joined(namesIn(part)),
  }));
}

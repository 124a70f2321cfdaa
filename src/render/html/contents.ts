/** The list of what is on a page. */
import { extended } from "../../base/objects.ts";
import { ownerOf } from "../../model/symbols.ts";
import type { PageContext } from "../view/context.ts";
import { KIND_ORDER, TARGET_KIND_ORDER } from "../view/kinds.ts";
import type { Described, ModuleView, SymbolView, TargetsView } from "../view/types.ts";
import type { Words } from "../words.ts";
import { type Link, linkTo } from "./links.ts";

type Branch = Link & { readonly links: Link[] };

/** A top-level symbol, and its link. */
interface Root {
  readonly symbol: SymbolView;
  readonly link: Branch;
}

/** The two highest levels of heading in the page's own text. */
export function headingContents({ headings }: PageContext): Link[] {
  const links: Branch[] = [];
  for (const { level, title, anchor } of headings.filter((heading) => heading.title.trim())) {
    if (level === 2) links.push(extended(linkTo(title, anchor), { links: [] }));
    else if (level === 3) links.at(-1)?.links.push(linkTo(title, anchor));
  }
  return links;
}

/** A module's symbols under a heading for each kind or, if it has just one, that symbol's parts. */
export function symbolContents({ symbols }: ModuleView, { words }: PageContext): Link[] {
  const roots = topLevelBranches(symbols);

  const [first] = roots;
  if (first && roots.length === 1) return partsOf(first, symbols, words);

  const kinds = KIND_ORDER.filter((kind) => roots.some(({ symbol }) => symbol.kind === kind));
  return kinds.map((kind) => {
    const links = roots.filter(({ symbol }) => symbol.kind === kind).map(({ link }) => link);
    return { name: words[`${kind}s`], links };
  });
}

/** Each has its tag classes, and the members of a namespace or type, as links below it. */
function topLevelBranches(symbols: readonly SymbolView[]): Root[] {
  const roots: Root[] = [];
  const branches = new Map<string, Branch>();

  for (const symbol of symbols) {
    const { name } = symbol;
    const owner = ownerOf(name);
    const parent = branches.get(owner);

    const shownName = parent ? name.slice(owner.length + 1) : name;
    const link = extended(entry(shownName, symbol.url, symbol), { links: tagLinks(symbol) });
    branches.set(name, link);

    if (parent) parent.links.push(link);
    else roots.push({ symbol, link });
  }
  return roots;
}

/** Of all sections, only a tag class has an address. */
function tagLinks({ name, sections }: SymbolView): Link[] {
  return sections.flatMap((section) => {
    const { title, url } = section;
    return url ? entry(title.slice(name.length + 1), url, section) : [];
  });
}

function partsOf({ symbol, link }: Root, all: readonly SymbolView[], words: Words): Link[] {
  // A field that also has an entry of its own is listed once, among the members.
  const names = new Set(all.map(({ name }) => name));
  const hasEntry = (member: string): boolean => names.has(`${symbol.name}.${member}`);

  const groups: Branch[] = [];
  for (const { kind, title, members } of symbol.sections) {
    if (kind === "tagClass") continue;
    const listed = members.filter(({ name }) => !hasEntry(name));
    groups.push({ name: title, links: listed.map((each) => entry(each.name, each.url, each)) });
  }
  groups.push({ name: words.members, links: link.links });

  return [{ ...link, links: [] }, ...groups.filter(({ links }) => links.length > 0)];
}

/** A package's targets under a heading for each kind. */
export function targetContents({ targets }: TargetsView, { words }: PageContext): Link[] {
  return TARGET_KIND_ORDER.flatMap((kind) => {
    const ofKind = targets.filter((target) => target.kind === kind);
    const links = ofKind.map((target) => entry(target.name, target.url, target));
    return links.length > 0 ? { name: words[`${kind}s`], links } : [];
  });
}

function entry(name: string, url: string, { badges = [] }: Partial<Described>): Link {
  return {
    name,
    url,
    deprecated: badges.some(({ kind }) => kind === "deprecated" || kind === "removed"),
  };
}

/** The list of what is on a page. */
import { ownerOf } from "../../model/symbols.ts";
import type { PageContext } from "../view/context.ts";
import { KIND_ORDER, TARGET_KIND_ORDER } from "../view/kinds.ts";
import type { Described, ModuleView, SymbolView, TargetsView } from "../view/types.ts";
import { type Link, linkTo } from "./links.ts";

type Branch = Link & { readonly links: Link[] };

/** The two highest levels of heading in the page's own text. */
export function headingContents({ headings }: PageContext): Link[] {
  const links: Branch[] = [];
  for (const { level, title, anchor } of headings.filter((heading) => heading.title.trim())) {
    if (level === 2) links.push({ ...linkTo(title, anchor), links: [] });
    else if (level === 3) links.at(-1)?.links.push(linkTo(title, anchor));
  }
  return links;
}

/** A module's symbols under a heading for each kind; or, if it is about one symbol, that symbol's parts. */
export function symbolContents({ symbols }: ModuleView, { words }: PageContext): Link[] {
  const roots: [SymbolView, Branch][] = [];
  const branches = new Map<string, Branch>();
  for (const symbol of symbols) {
    const { name, sections } = symbol;
    const parent = branches.get(ownerOf(name));
    const tags = sections.flatMap(({ title, url, ...tag }) =>
      url ? entry(title.slice(name.length + 1), url, tag) : [],
    );
    const branch = {
      ...entry(parent ? name.slice(name.lastIndexOf(".") + 1) : name, symbol.url, symbol),
      links: tags,
    };
    branches.set(name, branch);
    if (parent) parent.links.push(branch);
    else roots.push([symbol, branch]);
  }

  const [only, branch] = (roots.length === 1 && roots[0]) || [];
  if (only && branch) {
    const parts = only.sections.map(({ title, url, members }) => {
      const own = url ? [] : members.filter(({ name }) => !branches.has(`${only.name}.${name}`));
      return { name: title, links: own.map((member) => entry(member.name, member.url, member)) };
    });
    const groups = [...parts, { name: words.members, links: branch.links }];
    return [{ ...branch, links: [] }, ...groups.filter(({ links }) => links.length > 0)];
  }
  return KIND_ORDER.flatMap((kind) => {
    const links = roots.filter(([symbol]) => symbol.kind === kind).map(([, link]) => link);
    return links.length > 0 ? { name: words[`${kind}s`], links } : [];
  });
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

/**
 * Gives each module, guide and package its page.
 *
 * An address goes to whoever asks first, so the order is a promise: chosen modules, named guides,
 * added modules, packages, and last the guides that were found. Pages of a later kind move none of
 * an earlier one, so an HTML site with found guides has the addresses of a Markdown site without.
 */
import { extended } from "../base/objects.ts";
import { childOf } from "../base/paths.ts";
import type { Problem } from "../base/problem.ts";
import { withoutFrontMatter } from "../markdown/front-matter.ts";
import type { DocModule, Documentation } from "../model/documentation.ts";
import { mappedPageOf } from "../model/mapped-page.ts";
import { Addresses } from "./addresses.ts";
import { withSharedDefinitions } from "./definitions.ts";
import { withoutHidden } from "./members.ts";
import { pageRefusal } from "./page-limit.ts";
import {
  addressOf,
  type Guide,
  HOME,
  literalAddressOf,
  outputPathOf,
  type Page,
  type SiteSources,
  withoutDotFolders,
  withoutExtension,
} from "./pages.ts";

export interface Layout {
  readonly home: Page;
  readonly modules: Page[];
  readonly guides: Page[];
  readonly packages: Page[];
  readonly addresses: Addresses;
  /** About the modules that get no page. */
  readonly refusals: Problem[];
}

/** The name of a package's page within its folder. */
const PACKAGE_PAGE = "targets";

export function layOut(documentation: Documentation, site: SiteSources): Layout {
  const addresses = new Addresses();
  const refusals: Problem[] = [];
  const guides = distinctGuides(site);

  const place = (source: string, chosen?: string): Page => {
    const address = chosen ?? literalAddressOf(source, site, addresses);
    addresses.take(address);
    return { source, address };
  };
  const placeModule = (module: DocModule): Page => {
    const chosen = mappedPageOf(module)?.file.replace(/\.md$/, "");
    const { source, address } = place(module.path, chosen);
    return { source, address, module };
  };

  const shown = shownModules(documentation, refusals);
  const placedFirst = shown.map((module) => {
    return site.addedModules?.has(module.path) ? undefined : placeModule(module);
  });
  const placedGuides = guides.map((guide) => (guide.found ? undefined : place(guide.path)));

  // A moved module leaves a redirect behind.
  for (const oldPath of site.movedModules?.keys() ?? []) {
    addresses.take(addressOf(oldPath, site));
  }

  const placedModules = shown.map((module, index) => placedFirst[index] ?? placeModule(module));
  const modules = placedModules.map((page) => outOfDotFolders(page, addresses));
  const namedGuides = placedGuides.map((page) => page && outOfDotFolders(page, addresses));

  const packages = (documentation.packages ?? []).map((each): Page => {
    const wanted = outputPathOf(childOf(each.path, PACKAGE_PAGE), site);
    return { source: each.file, address: addresses.takeFree(wanted), package: each };
  });

  const guidePages = guides.map((guide, index): Page => {
    const page = namedGuides[index] ?? placeFound(guide, site, addresses);
    return extended(page, { guide: shownGuide(guide) });
  });

  const home = {
    address: HOME,
    source: site.home?.path ?? "",
    guide: site.home && shownGuide(site.home),
  };
  return { home, modules, guides: guidePages, packages, addresses, refusals };
}

function shownModules({ modules }: Documentation, refusals: Problem[]): DocModule[] {
  const fits = (module: DocModule): boolean => {
    const refusal = pageRefusal(module);
    if (refusal) refusals.push(refusal);
    return !refusal;
  };

  // Sharing parses text, so the limit comes first. It also adds text, so the limit comes again.
  const fitting = modules.map(withoutHidden).filter(fits);
  return withSharedDefinitions(fitting).filter((module, index) => {
    return module === fitting[index] || fits(module);
  });
}

/** Each path once, and not the home page's. */
function distinctGuides({ home, guides = [] }: SiteSources): Guide[] {
  const byPath = new Map<string, Guide>();
  for (const guide of guides) {
    if (guide.path !== home?.path && !byPath.has(guide.path)) byPath.set(guide.path, guide);
  }
  return [...byPath.values()];
}

function shownGuide(guide: Guide): Guide {
  return { ...guide, markdown: withoutFrontMatter(guide.markdown) };
}

function outOfDotFolders(page: Page, addresses: Addresses): Page {
  if (withoutDotFolders(page.address) === page.address || mappedPageOf(page.module)) return page;
  return { ...page, address: addresses.takeFree(page.address), formerAddress: page.address };
}

/** Like a named guide, `a.md` keeps its extension where `a.bzl` has the address. */
function placeFound({ path: source }: Guide, site: SiteSources, addresses: Addresses): Page {
  const path = withoutDotFolders(outputPathOf(source, site));
  const short = withoutExtension(path);
  const isShortFree = addressOf(source, site) === short && !addresses.has(short);
  return { source, address: addresses.takeFree(isShortFree ? short : path) };
}

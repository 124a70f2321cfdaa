/** Leads the links of Bazel's doc text to our page for a symbol, or else to Bazel's manual. */

const MANUAL = "https://bazel.build";
const ENCYCLOPEDIA = `${MANUAL}/reference/be`;

/** The pages that `${link page#anchor}` names outside the Build Encyclopedia. */
const LINK_PAGES = new Map([
  ["build-ref", "/concepts/build-ref"],
  ["guide", "/run/build"],
  ["query", "/query/language"],
  ["test-encyclopedia", "/reference/test-encyclopedia"],
  ["user-manual", "/docs/user-manual"],
  ["visibility", "/concepts/visibility"],
]);
const COMMON_ANCHOR =
  /^(common|typical|test|binary)[.-]|^(configurable-attributes|sh-tokenization|label-expansion)$/;
/** Such as `../builtins/File.html#path`, of which any part may be missing. */
const RELATIVE_LINK = /^(?:\.\.\/(\w+)\/)?([\w-]*)(?:\.html)?(?:#(.*))?$/;

/** For each dotted name, the label of the module that documents it. */
export interface Targets {
  readonly types: ReadonlyMap<string, string>;
  /** With the rules. */
  readonly globals: ReadonlyMap<string, string>;
}

/** `owner` is the type on whose page the link stands. */
export function resolveLink(
  original: string,
  targets: Targets,
  owner?: string,
): string | undefined {
  const href = original.trim();
  const topic = /^#?\$\{link (.*)\}$/.exec(href)?.[1];
  if (topic !== undefined) return resolveTopic(topic, targets);
  if (/^https?:\/\//.test(href)) return href;
  if (/^\/(?!\/)/.test(href)) return MANUAL + href;

  const [isRelative, folder, page, anchor = ""] = RELATIVE_LINK.exec(href) ?? [];
  if (isRelative === undefined) return undefined;
  return page ? resolvePage(folder, page, anchor, targets) : resolveAnchor(anchor, targets, owner);
}

/** For `${link topic}`. */
function resolveTopic(topic: string, { globals }: Targets): string | undefined {
  const [page = "", anchor] = topic.split("#");
  const fragment = anchor ? `#${anchor}` : "";
  if (LINK_PAGES.has(page)) return MANUAL + LINK_PAGES.get(page) + fragment;
  if (page.includes("-")) return `${ENCYCLOPEDIA}/${page}${fragment}`;

  const [rule = ""] = page.split(".");
  if (rule === "package") return `${ENCYCLOPEDIA}/functions#${page}`;
  return referenceTo(page, globals) ?? referenceTo(rule, globals);
}

function resolveAnchor(anchor: string, targets: Targets, owner?: string): string | undefined {
  if (COMMON_ANCHOR.test(anchor)) return `${ENCYCLOPEDIA}/common-definitions#${anchor}`;
  const member = owner ? referenceTo(`${owner}.${anchor}`, targets.types) : undefined;
  return member ?? referenceTo(anchor.replace("-", "."), targets.globals);
}

/** A page with no folder is a neighbour: a type's, or a chapter of the Build Encyclopedia. */
function resolvePage(
  folder: string | undefined,
  page: string,
  anchor: string,
  { types, globals }: Targets,
): string {
  const place = anchor ? `${page}#${anchor}` : page;
  const member = referenceTo(`${page}.${anchor}`, types);
  if (!folder) return member ?? referenceTo(anchor, globals) ?? `${ENCYCLOPEDIA}/${place}`;

  const inManual = `${MANUAL}/rules/lib/${folder}/${place}`;
  if (folder === "globals") return referenceTo(anchor, globals) ?? inManual;
  return member ?? referenceTo(page, types) ?? inManual;
}

function referenceTo(name: string, modules: ReadonlyMap<string, string>): string | undefined {
  return modules.has(name) ? `bzl:${modules.get(name)}%${name}` : undefined;
}

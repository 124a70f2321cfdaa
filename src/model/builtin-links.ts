/** Leads the links of Bazel's doc text to our page for a symbol where there is one, and else to Bazel's manual. */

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

/** For each dotted name, the label of the module that documents it. */
export interface Targets {
  readonly types: ReadonlyMap<string, string>;
  /** With the rules. */
  readonly globals: ReadonlyMap<string, string>;
}

/** `owner` is the type on whose page the link stands. */
export function resolveLink(
  original: string,
  { types, globals }: Targets,
  owner?: string,
): string | undefined {
  const href = original.trim();
  const ours = (index: ReadonlyMap<string, string>, name: string): string | undefined =>
    index.has(name) ? `bzl:${index.get(name)}%${name}` : undefined;
  const member = (type: string, name: string): string | undefined => ours(types, `${type}.${name}`);

  const placeholder = /^#?\$\{link (.*)\}$/.exec(href)?.[1];
  if (placeholder !== undefined) {
    const [page = "", anchor] = placeholder.split("#");
    const fragment = anchor ? `#${anchor}` : "";
    if (LINK_PAGES.has(page)) return MANUAL + LINK_PAGES.get(page) + fragment;
    if (page.includes("-")) return `${ENCYCLOPEDIA}/${page}${fragment}`;
    const isPackage = page.split(".")[0] === "package";
    return isPackage
      ? `${ENCYCLOPEDIA}/functions#${page}`
      : (ours(globals, page) ?? ours(globals, page.split(".")[0] ?? ""));
  }
  if (/^https?:\/\//.test(href)) return href;
  if (/^\/(?!\/)/.test(href)) return MANUAL + href;

  const parts = /^(?:\.\.\/(\w+)\/)?([\w-]*)(?:\.html)?(?:#(.*))?$/.exec(href);
  if (!parts) return undefined;
  const [, folder, page, anchor = ""] = parts;
  const fragment = anchor && `#${anchor}`;
  if (!page) {
    if (COMMON_ANCHOR.test(anchor)) return `${ENCYCLOPEDIA}/common-definitions${fragment}`;
    return (owner && member(owner, anchor)) || ours(globals, anchor.replace("-", "."));
  }
  if (folder === "globals")
    return ours(globals, anchor) ?? `${MANUAL}/rules/lib/globals/${page}${fragment}`;
  if (folder)
    return (
      member(page, anchor) ??
      ours(types, page) ??
      `${MANUAL}/rules/lib/${folder}/${page}${fragment}`
    );
  return member(page, anchor) ?? ours(globals, anchor) ?? `${ENCYCLOPEDIA}/${page}${fragment}`;
}

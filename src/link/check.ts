/** Finds the references that lead nowhere, and the text that is too slow to parse. */
import type { Position } from "../base/position.ts";
import type { Problem } from "../base/problem.ts";
import { didYouMean } from "../base/suggest.ts";
import { readMarkdown } from "../markdown/reader.ts";
import { positionsIn } from "../markdown/source.ts";
import type { Documentation } from "../model/documentation.ts";
import { ownerOf } from "../model/symbols.ts";
import { Linker } from "./linker.ts";
import { membersOf, textsOn } from "./members.ts";
import type { Page, SiteSources } from "./pages.ts";
import type { LinkFault, Scope } from "./resolution.ts";

/** Suggestions compare with every name, which would take too long for each fault of a huge site. */
const MOST_PAGES_SEARCHED = 300;

type Explanation = Pick<Problem, "message" | "hint">;

/** A text that this workspace's authors can mend. */
export interface OwnText {
  readonly markdown: string;
  /** The text before its markup was converted, where that differs. */
  readonly original?: string;
  readonly start: Position;
  readonly scope: Scope;
}

export async function checkReferences(
  documentation: Documentation,
  site: SiteSources = {},
): Promise<Problem[]> {
  const linker = new Linker(documentation, site);
  return [...linker.refusals, ...linker.pages.flatMap((page) => checkPage(page, linker))];
}

export function checkPage(page: Page, linker: Linker): Problem[] {
  const problems: Problem[] = [];
  for (const text of ownTextsOn(page, linker)) {
    for (const problem of checkText(text, linker)) problems.push(problem);
  }
  return problems;
}

/**
 * Leaves out the text of other repositories, and the text that nobody wrote or named as
 * documentation: a page that the run added by itself, and the comment above a constant or a target.
 */
export function ownTextsOn(page: Page, linker: Linker): OwnText[] {
  if (linker.isUnasked(page) || page.package || linker.bazelModules.isDependency(page)) return [];

  const top: Position = { file: page.source, line: 1, column: 1 };
  const texts: OwnText[] = [];
  for (const { markdown, doc, symbol } of textsOn(page)) {
    const start = doc.position ?? symbol?.position ?? top;
    if (start.repository || symbol?.unmarked) continue;
    const original = markdown === doc.markdown ? doc.bazelText : undefined;
    texts.push({ markdown, original, start, scope: { page, symbol } });
  }
  return texts;
}

function checkText({ markdown: text, start, scope }: OwnText, linker: Linker): Problem[] {
  const { markdown, links, refusal } = readMarkdown(text);
  if (refusal) {
    const message = `This Markdown is shown as plain text, because ${refusal}.`;
    const hint =
      "Split it into smaller parts, or put the long passage in a file of its own and link to that.";
    return [{ code: "slow-markdown", severity: "warning", message, position: start, hint }];
  }

  if (links.length === 0) return [];

  const positionOf = positionsIn(markdown, start);
  return links.flatMap(({ url, offset, image }): Problem[] => {
    const { fault } = linker.resolve(url, scope, image);
    if (!fault) return [];

    const subject = fault === "name" ? url.slice("bzl:".length) : url;
    const explanation =
      fault === "name"
        ? explainName(subject, scope, linker)
        : explainLink(fault, subject, image, scope.page);
    const position = positionOf(offset);
    return [{ code: "broken-reference", severity: "warning", subject, position, ...explanation }];
  });
}

function explainName(name: string, { page, symbol }: Scope, linker: Linker): Explanation {
  const candidates = symbol ? membersOf(symbol).map((member) => member.name) : [];

  const owner = linker.symbols.find(ownerOf(name))?.symbol;
  for (const member of owner ? membersOf(owner) : []) {
    candidates.push(`${owner?.name}.${member.name}`);
  }

  const isHuge = linker.modules.length > MOST_PAGES_SEARCHED;
  const symbolNames = isHuge ? namesOn(page) : linker.symbols.names();
  const suggestion = didYouMean(name, [...candidates, ...symbolNames]);
  return {
    message: `The reference to '${name}' matches no documented symbol.`,
    hint: suggestion ?? "Document the module that defines it, or drop the brackets.",
  };
}

function explainLink(
  fault: Exclude<LinkFault, "name">,
  url: string,
  image: boolean,
  page: Page,
): Explanation {
  const subject = image ? "The image" : "The link to";
  switch (fault) {
    case "anchor":
      return {
        message: `The link to '${url}' matches no symbol, member or heading.`,
        hint: "A symbol is at #name, a member at #name-member, and a heading where GitHub would put it.",
      };
    case "file":
      return {
        message: `${subject} '${url}' matches no ${image ? "image" : "page or file"} in the workspace.`,
        hint: `A relative path starts from the folder of ${page.source}.`,
      };
    case "scheme":
      return {
        message: `${subject} '${url.slice(0, 80)}' is left out.`,
        hint: "Use a relative path, or an address that begins with https:, http: or mailto:.",
      };
  }
}

function namesOn(page: Page): string[] {
  return page.module?.symbols.map((symbol) => symbol.name) ?? [];
}

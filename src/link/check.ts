/** Finds the references that lead nowhere, and the text that is too slow to parse. */

import type { Position } from "../base/position.ts";
import type { Problem } from "../base/problem.ts";
import { didYouMean } from "../base/suggest.ts";
import { prepareToRead, readMarkdown } from "../markdown/reader.ts";
import type { Documentation } from "../model/documentation.ts";
import { ownerOf } from "../model/symbols.ts";
import { Linker, type Resolution, type Scope } from "./linker.ts";
import { membersOf, textsOf } from "./members.ts";
import type { Page, SiteSources } from "./pages.ts";

/** Suggestions compare with every name, which would take too long for each fault of a huge site. */
const MOST_PAGES_SEARCHED = 300;

export async function checkReferences(
  documentation: Documentation,
  site: SiteSources = {},
): Promise<Problem[]> {
  const linker = await openLinker(documentation, site);
  const pages = [linker.home, ...linker.guides, ...linker.modules];
  return [...linker.refusals, ...pages.flatMap((page) => checkPage(page, linker))];
}

/** A linker, with the parser that the site's text needs. */
export async function openLinker(
  documentation: Documentation,
  site: SiteSources,
  more: string[] = [],
): Promise<Linker> {
  const linker = new Linker(documentation, site);
  await prepareToRead(more);
  await prepareToRead(markdownOf(linker));
  return linker;
}

function* markdownOf(linker: Linker): Generator<string> {
  for (const { markdown } of linker.texts()) yield markdown;
}

export function checkPage(page: Page, linker: Linker): Problem[] {
  const top: Position = { file: page.source, line: 1, column: 1 };
  if (page.guide) return checkText(page.guide.markdown, top, { page }, linker);
  return (page.module ? textsOf(page.module) : []).flatMap(({ markdown, doc, symbol }) => {
    const position = doc.position ?? symbol?.position ?? top;
    // Text from another repository is not the user's to mend.
    return position.repository ? [] : checkText(markdown, position, { page, symbol }, linker);
  });
}

function checkText(text: string, start: Position, scope: Scope, linker: Linker): Problem[] {
  const { markdown, links, refusal } = readMarkdown(text);
  if (refusal) {
    const message = `This Markdown is shown as plain text, because ${refusal}.`;
    const hint =
      "Split it into smaller parts, or put the long passage in a file of its own and link to that.";
    return [{ code: "slow-markdown", severity: "warning", message, position: start, hint }];
  }
  let [line, lineStart] = [0, 0];
  return links.flatMap((link): Problem[] => {
    const { fault } = linker.resolve(link.url, scope, link.image);
    if (!fault) return [];
    for (let end = markdown.indexOf("\n", lineStart); end >= 0 && end < link.offset; line++) {
      lineStart = end + 1;
      end = markdown.indexOf("\n", lineStart);
    }
    const column = Math.max(0, link.offset - lineStart) + (line === 0 ? start.column : 1);
    const position = { ...start, line: start.line + line, column };
    const subject = fault === "name" ? link.url.slice("bzl:".length) : link.url;
    const explanation = explain(fault, subject, link.image, scope, linker);
    return [{ code: "broken-reference", severity: "warning", subject, position, ...explanation }];
  });
}

function explain(
  fault: NonNullable<Resolution["fault"]>,
  target: string,
  image: boolean | undefined,
  { page, symbol }: Scope,
  linker: Linker,
): Pick<Problem, "message" | "hint"> {
  switch (fault) {
    case "name": {
      const owner = linker.symbols.find(ownerOf(target))?.symbol;
      const candidates = [
        ...(symbol ? membersOf(symbol).map((member) => member.name) : []),
        ...(owner ? membersOf(owner).map((member) => `${owner.name}.${member.name}`) : []),
        ...(linker.modules.length > MOST_PAGES_SEARCHED ? namesOn(page) : linker.symbols.names()),
      ];
      const hint =
        didYouMean(target, candidates) ??
        "Document the module that defines it, or drop the brackets.";
      return { message: `The reference to '${target}' matches no documented symbol.`, hint };
    }
    case "anchor":
      return {
        message: `The link to '${target}' matches no symbol, member or heading.`,
        hint: "A symbol is at #name, a member at #name-member, and a heading where GitHub would put it.",
      };
    case "file":
      return {
        message: `The ${image ? "image" : "link to"} '${target}' matches no ${image ? "image" : "page or file"} in the workspace.`,
        hint: `A relative path starts from the folder of ${page.source}.`,
      };
    case "scheme":
      return {
        message: `The ${image ? "image" : "link to"} '${target.slice(0, 80)}' is left out.`,
        hint: "Use a relative path, or an address that begins with https:, http: or mailto:.",
      };
  }
}

function namesOn(page: Page): string[] {
  return page.module?.symbols.map((symbol) => symbol.name) ?? [];
}

/**
 * Finds text that bzldoc shows as it was meant, but that GitHub and Stardoc's pages would garble.
 */
import { mendIndentation, type StrayIndentation } from "../../extract/docs/indentation.ts";
import { type OwnText, ownTextsOn } from "../../link/check.ts";
import { Linker } from "../../link/linker.ts";
import type { Misreading } from "../../markdown/literals/index.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import { positionsIn } from "../../markdown/source.ts";
import { locate } from "../locate.ts";
import type { Check, Finding } from "../rule.ts";

const ON_GITHUB: Readonly<Record<Misreading, (text: string) => string>> = {
  emphasis: (text) => `GitHub would take the marks in '${text}' for emphasis, and drop them`,
  strikethrough: (text) => `GitHub would strike out a part of '${text}'`,
  escape: (text) => `GitHub would drop backslashes from '${text}'`,
  tag: (text) => `GitHub would take '${text}' for a tag, and not show it`,
  link: (text) => `GitHub would take '${text}' for a link`,
};

const LAYOUT_ON_GITHUB: Readonly<Record<StrayIndentation["kind"], Finding>> = {
  fence: {
    message: "GitHub would print the marks of this indented fence",
    hint: "Indent the fence no further than the text above it.",
  },
  fenceEnd: {
    message: "GitHub would not end the code block here",
    hint: "Leave the closing marks alone on their line.",
  },
  prose: {
    message: "GitHub would show this indented paragraph as code",
    hint: "Indent all lines of the text alike, also those that format() or + adds.",
  },
};

const LONGEST_QUOTE = 60;

export const check: Check = function* ({ documentation, site, readSource }) {
  const linker = new Linker(documentation, site);
  for (const text of linker.pages.flatMap((page) => ownTextsOn(page, linker))) {
    const source = readSource(text.start.file);
    yield* swallowedCharacters(text, source);
    yield* strayIndentation(text, source);
  }
};

function swallowedCharacters({ markdown, start }: OwnText, source: string | undefined): Finding[] {
  const estimate = positionsIn(markdown, start);
  const literals = readMarkdown(markdown).literals.toSorted((a, b) => a.offset - b.offset);

  return literals.map(({ misreading, text, offset }) => {
    const quoted = text.replace(/\s+/g, " ").slice(0, LONGEST_QUOTE);
    // In an ordinary string literal, quotes and backslashes are escaped.
    const spellings = [text, text.replace(/["\\]/g, "\\$&")];
    const near = estimate(offset);
    const places = [near, start].flatMap((from) => {
      return spellings.flatMap((spelling) => locate(source, from, spelling) ?? []);
    });
    const message = ON_GITHUB[misreading](quoted);
    return { message, position: places[0] ?? near, hint: "Put it in backticks." };
  });
}

function strayIndentation({ original, start }: OwnText, source: string | undefined): Finding[] {
  const lines = original?.split("\n") ?? [];
  return mendIndentation(lines).found.map(({ kind, line }) => {
    const position = locate(source, start, lines[line]?.trim() ?? "") ?? start;
    return { ...LAYOUT_ON_GITHUB[kind], position };
  });
}

/** The two ends of a catalogue: collecting a site's messages, and putting translations back. */
import type { Report } from "../base/problem.ts";
import { type Catalogue, type Message, THEME } from "./catalogue.ts";
import { markerFault, translateMarkdown } from "./markdown.ts";
import { escapeMarkdown } from "./markers.ts";
import { findPassages, type Passage } from "./passages.ts";
import { type Place, rewriteSite, type SiteText } from "./site-text.ts";

const OUTLINE = "outline";
const WORD_PLACEHOLDER = /\{\w+\}/g;

export function collectMessages(siteText: SiteText): Message[] {
  const found = new Map<string, { message: Omit<Message, "files">; files: Set<string> }>();
  const add = (message: Omit<Message, "files">, file?: string): void => {
    const key = keyOf(message.text, message.context);
    const entry = found.get(key) ?? { message, files: new Set<string>() };
    if (file) entry.files.add(file);
    found.set(key, entry);
  };

  rewriteSite(siteText, {
    markdown(markdown, place) {
      for (const passage of findPassages(markdown)) {
        const notes = [...(place.subject ? [place.subject] : []), ...explainMarkers(passage)];
        add({ context: contextOf(passage, place), text: passage.message, notes }, place.page);
      }
      return markdown;
    },
    outlineTitle(title) {
      const hasProse = findPassages(escapeMarkdown(title)).length > 0;
      if (hasProse) add({ context: OUTLINE, text: title, notes: ["A title in the navigation"] });
      return title;
    },
    word(word, key) {
      add({ context: THEME, text: word, notes: [key] });
      return word;
    },
  });
  return [...found.values()].map(({ message, files }) => ({ ...message, files: [...files] }));
}

/** What has no usable translation stays as it is. */
export function translateSite(siteText: SiteText, catalogue: Catalogue, report: Report): SiteText {
  const refuse = warnOncePerEntry(catalogue, report);
  const plainTranslationOf = (text: string, context: string): string =>
    catalogue.translationOf(text, context)?.replace(/[\t\n\r]+/g, " ") ?? text;
  // Re-exports and shared attributes repeat their text, which is costly to parse.
  const translated = new Map<string, string>();

  return rewriteSite(siteText, {
    markdown(markdown, place) {
      const key = keyOf(markdown, place.source);
      const result =
        translated.get(key) ??
        translateMarkdown(markdown, {
          translationOf: (passage) =>
            catalogue.translationOf(passage.message, contextOf(passage, place)),
          refuse: (passage, reason) => refuse(passage.message, contextOf(passage, place), reason),
        });
      translated.set(key, result);
      return result;
    },
    outlineTitle: (title) => plainTranslationOf(title, OUTLINE),
    word(word) {
      const translation = plainTranslationOf(word, THEME);
      const fault = markerFault(word, translation, WORD_PLACEHOLDER);
      if (fault) refuse(word, THEME, fault);
      return fault ? word : translation;
    },
  });
}

/**
 * A heading or table cell takes its sense from its surroundings: "Read" is said of a field in one
 * table and of a page in another. So its file is its context. A paragraph is translated only once.
 */
function contextOf({ isFragment }: Passage, { source }: Place): string | undefined {
  return isFragment ? source : undefined;
}

function keyOf(text: string, context = ""): string {
  return `${context}\0${text}`;
}

type Refuse = (text: string, context: string | undefined, reason: string) => void;

function warnOncePerEntry(catalogue: Catalogue, report: Report): Refuse {
  const refusedMessages = new Set<string>();
  // Several contexts may have borrowed one entry.
  const refusedEntries = new Set<string>();
  return (text, context, reason) => {
    if (refusedMessages.has(keyOf(text, context))) return;
    refusedMessages.add(keyOf(text, context));
    const position = catalogue.positionOf(text, context);
    const entry = `${position.line}:${text}`;
    if (refusedEntries.has(entry)) return;
    refusedEntries.add(entry);
    report({
      code: "invalid-translation",
      severity: "warning",
      message: `this translation is not used, because ${reason}`,
      position,
      hint: "Use each marker of the msgid once, keep pairs in order, and add no address of your own.",
    });
  };
}

/** A line for each marker, such as ``{1} = `srcs` `` or `<2>…</2> = […](guide.md)`. */
function explainMarkers({ markers }: Passage): string[] {
  const lines: string[] = [];
  for (const [marker, markdown] of markers) {
    if (marker.startsWith("{")) {
      lines.push(`${marker} = ${markdown}`);
    } else if (!marker.startsWith("</")) {
      const closing = marker.replace("<", "</");
      lines.push(`${marker}…${closing} = ${markdown}…${markers.get(closing)}`);
    }
  }
  return lines.map((line) => line.replace(/\s+/g, " "));
}

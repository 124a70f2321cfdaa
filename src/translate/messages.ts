/** The two ends of a catalogue: collecting a site's messages, and putting their translations back. */

import type { Report } from "../base/problem.ts";
import type { Documentation } from "../model/documentation.ts";
import type { Guide, SiteOptions } from "../render/site-options.ts";
import { WORDS } from "../render/words.ts";
import type { Catalogue, Message } from "./catalogue.ts";
import { rewriteDocText } from "./doc-text.ts";
import { markerFault, type Translator, translateMarkdown } from "./markdown.ts";
import { findPassages, type Passage } from "./passages.ts";

export interface SiteText {
  readonly documentation: Documentation;
  readonly site: SiteOptions;
}

interface Rewriter {
  markdown(markdown: string, file?: string, subject?: string): string;
  /** `key` is the word's name in the theme. */
  word(word: string, key: string): string;
}

const THEME = "theme";
const WORD_PLACEHOLDER = /\{\w+\}/g;

export function collectMessages(text: SiteText): Message[] {
  const messages = new Map<string, Message>();
  const add = (message: Message): void => {
    const key = `${message.context}\0${message.text}`;
    const first = messages.get(key) ?? message;
    messages.set(key, { ...first, files: [...new Set([...first.files, ...message.files])] });
  };
  rewriteSite(text, {
    markdown(markdown, file, subject) {
      for (const passage of findPassages(markdown)) {
        const notes = [...(subject ? [subject] : []), ...explainMarkers(passage)];
        add({ text: passage.message, files: file ? [file] : [], notes });
      }
      return markdown;
    },
    word(word, key) {
      add({ context: THEME, text: word, files: [], notes: [key] });
      return word;
    },
  });
  return [...messages.values()];
}

/** What has no usable translation stays as it is. */
export function translateSite(text: SiteText, catalogue: Catalogue, report: Report): SiteText {
  const refused = new Set<string>();
  const translator: Translator = {
    translationOf: (message) => catalogue.translationOf(message),
    refuse(message, reason) {
      if (refused.has(message)) return;
      refused.add(message);
      report({
        code: "invalid-translation",
        severity: "warning",
        message: `this translation is not used, because ${reason}`,
        position: catalogue.positionOf(message),
        hint: "Use each marker of the msgid once, keep pairs in order, and add no address of your own.",
      });
    },
  };
  const translated = new Map<string, string>();
  return rewriteSite(text, {
    markdown(markdown) {
      const result = translated.get(markdown) ?? translateMarkdown(markdown, translator);
      translated.set(markdown, result);
      return result;
    },
    word(word) {
      const translation = catalogue.translationOf(word, THEME)?.replace(/[\t\n\r]+/g, " ") ?? word;
      const fault = markerFault(word, translation, WORD_PLACEHOLDER);
      if (fault) translator.refuse(word, fault);
      return fault ? word : translation;
    },
  });
}

function rewriteSite({ documentation, site }: SiteText, rewriter: Rewriter): SiteText {
  const modules = documentation.modules.map((module) =>
    rewriteDocText(module, (markdown, subject) =>
      rewriter.markdown(markdown, module.path, subject),
    ),
  );
  const rewriteGuide = (guide: Guide): Guide => ({
    ...guide,
    markdown: rewriter.markdown(guide.markdown, guide.path),
  });
  return {
    documentation: { ...documentation, modules },
    site: {
      ...site,
      home: site.home && rewriteGuide(site.home),
      guides: site.guides?.map(rewriteGuide),
      footer: site.footer && rewriter.markdown(site.footer, undefined, "The foot of every page"),
      words: Object.fromEntries(
        Object.entries(WORDS).map(([key, word]) => [key, rewriter.word(word, key)]),
      ),
    },
  };
}

function explainMarkers({ markers }: Passage): string[] {
  return [...markers]
    .filter(([marker]) => !marker.startsWith("</"))
    .map(([marker, markdown]) => {
      const closing = marker.replace("<", "</");
      const line =
        marker === closing
          ? `${marker} = ${markdown}`
          : `${marker}…${closing} = ${markdown}…${markers.get(closing)}`;
      return line.replace(/\s+/g, " ");
    });
}

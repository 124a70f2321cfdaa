/** Tells the Markdown that maintainers wrote for users from the rest. */
import { parentOf } from "../../base/paths.ts";

/** What a project keeps for those who work on it, or as a record. */
const RECORD_OR_CHORE = [
  ...["change(log|s)", "history", "news", "release[_-]?notes"],
  ...["contributing", "develop(ing|ment)", "releasing", "agents"],
];
const NOT_ADVICE = new RegExp(`(^|/)(${RECORD_OR_CHORE.join("|")})(\\.md$|/)`, "i");

/** A header template may put a title or front matter before the mark. */
const MARK = /^\s*<!--\s*Generated with (Stardoc|bzldoc)/m;
const HEAD_LENGTH = 1500;
/** How Stardoc opens a symbol, which gives away a page whose header was replaced. */
const STARDOC_ENTRY = /^<a (?:id|name)="#?[\w.]+"><\/a>\s+#+ [\w.\\`]+\s+<pre>/m;

const OPENING_PAGES = [
  /\/(index|readme)\.md$/i,
  /\/(intro(duction)?|overview|getting[_-]started|quick[_-]?start|install(ation)?|tutorial)\.md$/i,
];

/** Whether the `load` lines in this file are what users should write today. */
export function isAdviceForUsers(path: string): boolean {
  return !NOT_ADVICE.test(path);
}

export function isGeneratedPage(text: string): boolean {
  return MARK.test(text.slice(0, HEAD_LENGTH)) || STARDOC_ENTRY.test(text);
}

export function isSummary(path: string): boolean {
  return /(^|\/)SUMMARY\.md$/.test(path);
}

/** Site generators keep fragments and their own output in folders such as `_includes`. */
export function isFragment(path: string): boolean {
  return /(^|\/)_/.test(path);
}

/** Whether a page says nothing of its own, because it is empty or only brings in the README. */
export function isStub(text: string): boolean {
  const includesReadme = /\{\{#include \S*README\.md *\}\}|^--8<-- "\S*README\.md"/gm;
  return text.replace(includesReadme, "").trim() === "";
}

/** With no order from the maintainers, each folder opens with its index and with how to begin. */
export function inReadingOrder(paths: readonly string[]): string[] {
  const rankOf = (path: string): number => {
    const rank = OPENING_PAGES.findIndex((name) => name.test(path));
    return rank < 0 ? OPENING_PAGES.length : rank;
  };
  return paths.toSorted((a, b) => {
    if (parentOf(a) === parentOf(b)) return rankOf(a) - rankOf(b);
    return parentOf(a) < parentOf(b) ? -1 : 1;
  });
}

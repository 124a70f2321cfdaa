/** Notices of deprecation, removal, addition and change, from a paragraph or a MyST directive. */
import type { Notice } from "../../model/documentation.ts";

export type NoticeKind = "deprecated" | "removed" | "added" | "changed";

/** The part of a `Doc` that notices fill in. */
export interface Notices {
  deprecated?: Notice;
  removed?: boolean;
  added?: Notice;
  changed?: Notice[];
  experimental?: boolean;
}

/** The word, perhaps a version, and the mark that ends them. All of it may be bold. */
const OPENING =
  /^(?:\*\*)?(deprecated|removed|added|changed)(?: (?:in|since)(?: version)? (v?\d(?:[\w+-]|\.(?=\w))*))?(?:\*\*)?(:|\.|$)(?:\*\*)?(?:\s+|$)/i;

/** Reads a paragraph such as `Changed in 1.4: text`. */
export function readNotice(
  paragraph: string,
): { kind: NoticeKind; version: string; text: string } | undefined {
  const [opening, word = "", version = "", mark] = OPENING.exec(paragraph) ?? [];
  if (!opening) return undefined;
  // Bold that goes on past the opening cannot be cut in two.
  if (opening.startsWith("**") && !opening.includes("**", 2)) return undefined;

  // With no version, "Added." and "Removed." are more likely about a value than about the API.
  const kind = word.toLowerCase() as NoticeKind;
  const isNotice = version || kind === "deprecated" || (kind === "removed" && mark === ":");
  return isNotice ? { kind, version, text: paragraph.slice(opening.length) } : undefined;
}

/** False if there is a notice of this kind already, so that the new one must stay in the text. */
export function addNotice(
  notices: Notices,
  kind: NoticeKind,
  version: string,
  markdown: string,
): boolean {
  const notice = { ...(version && { version }), ...(markdown && { markdown }) };
  const key = kind === "removed" ? "deprecated" : kind;
  if (key === "changed") {
    notices.changed ??= [];
    notices.changed.push(notice);
    return true;
  }
  if (notices[key]) return false;
  notices[key] = notice;
  if (kind === "removed") notices.removed = true;
  return true;
}

export function noticeAsText(kind: NoticeKind, version: string, markdown: string): string {
  const word = kind.charAt(0).toUpperCase() + kind.slice(1);
  const title = version ? `**${word} in ${version}.**` : `**${word}.**`;
  return markdown ? `${title}\n\n${markdown}` : title;
}

/** Finds the labels that a text mentions without any markup of a link. */

export interface Mention {
  readonly label: string;
  readonly index: number;
}

/** Not the `//` of a web address, and not the full stop after a label. */
const LABEL = /(?<![\w:/@])(?:@[\w.+~-]{1,99})?\/\/[\w/.+-]{0,200}(?::[\w/.+-]{0,200})?(?<=\w)/g;

export function labelsIn(prose: string): Mention[] {
  if (!prose.includes("//")) return [];
  return [...prose.matchAll(LABEL)].map(({ 0: label, index }) => ({ label, index }));
}

/** Whether all of a code span may be a label, perhaps quoted or set as a flag. */
export function mayBeLabel(code: string): boolean {
  return code.includes("//") || code.startsWith(":");
}

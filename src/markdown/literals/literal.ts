import type { Edit } from "../source.ts";

/** What Markdown would make of the characters. */
export type Misreading = "emphasis" | "strikethrough" | "escape" | "tag" | "link";

/** Characters that their author meant as they stand, but that Markdown takes for markup. */
export interface Literal {
  readonly misreading: Misreading;
  /** The word that holds them. */
  readonly text: string;
  readonly offset: number;
  /** These make Markdown show them. There are none where the writers see to that. */
  readonly edits: readonly Edit[];
}

const LONGEST_REACH = 60;

/** The characters around `offset`, as far as the nearest spaces. */
export function wordAt(markdown: string, offset: number): string {
  const before = markdown.slice(Math.max(0, offset - LONGEST_REACH), offset);
  const after = markdown.slice(offset, offset + LONGEST_REACH);
  const word = (before.split(/\s/).at(-1) ?? "") + (after.split(/\s/, 1)[0] ?? "");
  return word.replace(/^["'(]+|["').,;]+$/g, "");
}

/** Python-Markdown knows no backslash before `<` or `~`, so those become entities. */
export function escapeAt(markdown: string, offset: number): Edit {
  const character = markdown.charAt(offset);
  const entity = { "<": "&lt;", "~": "&#126;" }[character];
  return { start: offset, end: offset + 1, text: entity ?? `\\${character}` };
}

/** Tells from a .bzl file's text which globals it defines, so that most files need not be run. */

/**
 * A `def` or an assignment at the start of a line. A line of a docstring may look like one, which
 * costs only a needless evaluation.
 */
const BINDING = /^(?:def[ \t]+(\w+)|((?!load\b)[\w([][\w \t,()[\]]*)(?::[^=\n]*)?=(?!=))/gm;

/** The public ones. A name that a file only loads is not among them, as it is not exported. */
export function globalsIn(text: string): string[] {
  const names: string[] = [];
  for (const [, functionName, targets = ""] of text.matchAll(BINDING)) {
    names.push(...(functionName ?? targets).split(/\W+/));
  }
  return names.filter((name) => /^[A-Za-z]/.test(name));
}

/** Whether a word stands anywhere in the text by itself. */
export function mentions(text: string, word: string): boolean {
  return /^\w+$/.test(word) && new RegExp(`\\b${word}\\b`).test(text);
}

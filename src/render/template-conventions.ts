/** What our templates and the user's have in common. */

export type Template = (variables: object, options?: object) => string;

export function partialNameOf(path: string): string | undefined {
  return /^partials\/(.+)\.hbs$/.exec(path)?.[1];
}

export function compileOptions(folder: string): CompileOptions {
  return { noEscape: folder !== "html", preventIndent: true };
}

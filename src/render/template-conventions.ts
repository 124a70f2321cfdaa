/** What our templates and the user's have in common. */

export type Template = (variables: object, options?: object) => string;

/** One folder of `templates/` as the build leaves it. Keys are paths such as `partials/rule.hbs`. */
export interface OurTemplates {
  readonly sources: Readonly<Record<string, string>>;
  functionsWith(helpers: object): Record<string, (context: object, root: object) => string>;
}

export function partialNameOf(path: string): string | undefined {
  return /^partials\/(.+)\.hbs$/.exec(path)?.[1];
}

export function compileOptions(folder: string): CompileOptions {
  return { noEscape: folder !== "html", preventIndent: true };
}

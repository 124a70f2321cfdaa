/**
 * Runs one folder of Handlebars templates. The build has made plain functions of ours, so Handlebars
 * itself is loaded only for a folder in which the user has some of their own.
 */

import type { HelperDeclareSpec } from "handlebars";
import { withoutControls } from "../markdown/escape.ts";
import type { TemplateSource } from "./renderer.ts";
import type { OurTemplates, Template } from "./template-conventions.ts";

const FORMAT_FOLDER = /^(?:html|markdown|stardoc)\//;

/** Renders the template at a path within the folder, such as `module.hbs`. */
export type RenderTemplate = (name: string, variables: object) => string;

/** `partials/x.hbs` is the partial `x`. Only the `html` folder escapes `{{values}}`. */
export async function loadTemplates(
  folder: string,
  ours: OurTemplates,
  overrides: ReadonlyMap<string, TemplateSource>,
  helpers: HelperDeclareSpec = {},
): Promise<RenderTemplate> {
  const own = new Map(
    [...overridesIn(folder, overrides)].filter(([name]) => name.endsWith(".hbs")),
  );
  const stray = [...overrides].find(([path]) => path.endsWith(".hbs") && !FORMAT_FOLDER.test(path));

  let templates = plainTemplates(ours, helpers);
  if (own.size > 0 || stray) {
    const { compileWithOverrides, strayTemplate } = await import("./user-templates.ts");
    if (stray) throw strayTemplate(...stray, folder);
    templates = compileWithOverrides(folder, own, ours.sources, helpers);
  }

  // A title, a name or a default can hold a control character as well as a docstring can.
  return (name, variables) => withoutControls((templates.get(name) as Template)(variables));
}

function plainTemplates(ours: OurTemplates, helpers: HelperDeclareSpec): Map<string, Template> {
  const templates = new Map<string, Template>();
  for (const [name, run] of Object.entries(ours.functionsWith(helpers))) {
    templates.set(name, (variables) => run(variables, variables));
  }
  return templates;
}

/** The user's files for one folder, by their path within it. */
export function overridesIn(
  folder: string,
  all: ReadonlyMap<string, TemplateSource>,
): Map<string, TemplateSource> {
  const inside = [...all].filter(([path]) => path.startsWith(`${folder}/`));
  return new Map(inside.map(([path, source]) => [path.slice(folder.length + 1), source]));
}

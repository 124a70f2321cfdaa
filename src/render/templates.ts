/** Runs one folder of Handlebars templates: ours, precompiled, and the user's in their place. */

import type { HelperDeclareSpec } from "handlebars";
import runtime from "handlebars/runtime.js";
import { withoutControls } from "../markdown/escape.ts";
import type { TemplateSource } from "./renderer.ts";
import { partialNameOf, type Template } from "./template-conventions.ts";

const FORMAT_FOLDER = /^(?:html|markdown|stardoc)\//;

/** Renders the template at a path within the folder, such as `module.hbs`. */
export type RenderTemplate = (name: string, variables: object) => string;

/** `partials/x.hbs` is the partial `x`. Only the `html` folder escapes `{{values}}`. */
export async function loadTemplates(
  folder: string,
  compiled: Readonly<Record<string, TemplateSpecification>>,
  overrides: ReadonlyMap<string, TemplateSource>,
  helpers: HelperDeclareSpec = {},
): Promise<RenderTemplate> {
  const handlebars = (runtime as typeof import("handlebars")).create();
  handlebars.registerHelper(helpers);
  const templates = new Map<string, Template>();
  for (const [name, specification] of Object.entries(compiled))
    templates.set(name, handlebars.template(specification));

  const own = new Map(
    [...overridesIn(folder, overrides)].filter(([name]) => name.endsWith(".hbs")),
  );
  const stray = [...overrides].find(([path]) => path.endsWith(".hbs") && !FORMAT_FOLDER.test(path));
  if (own.size > 0 || stray) {
    const { compileOverrides, strayTemplate } = await import("./user-templates.ts");
    if (stray) throw strayTemplate(...stray, folder);
    for (const [name, template] of compileOverrides(
      folder,
      own,
      [...templates.keys()],
      handlebars,
    )) {
      templates.set(name, template);
    }
  }
  for (const [name, template] of templates) {
    const partial = partialNameOf(name);
    if (partial) handlebars.registerPartial(partial, template);
  }

  // A title, a name or a default can hold a control character as well as a docstring can.
  return (name, variables) => withoutControls((templates.get(name) as Template)(variables));
}

/** The user's files for one folder, by their path within it. */
export function overridesIn(
  folder: string,
  all: ReadonlyMap<string, TemplateSource>,
): Map<string, TemplateSource> {
  const inside = [...all].filter(([path]) => path.startsWith(`${folder}/`));
  return new Map(inside.map(([path, source]) => [path.slice(folder.length + 1), source]));
}

/** What becomes of a Stardoc call's `*_template` attributes. */
import type { StardocCall } from "../../manual/stardoc/index.ts";
import { stardocOptions } from "../../settings/options/pages.ts";

/** One of the templates that Stardoc uses by default, with its kind. */
const STARDOCS_OWN = /^@.*\/\/stardoc[:/]templates\/markdown_tables[:/](\w+)\.vm$/;

const KINDS: readonly string[] = stardocOptions.stardocTemplate.keys;

export interface CarriedTemplates {
  /** These two are keys of the page's entry. */
  readonly toc: true | undefined;
  readonly stardocTemplate: Record<string, string> | undefined;
  /** The text of each template that only the build made, by the path that it gets. */
  readonly newTemplates: Map<string, string>;
  readonly losses: string[];
}

/** `page` is the page's path within the workspace. */
export function carryTemplates(
  { templates, options }: StardocCall,
  page: string,
): CarriedTemplates {
  // bzldoc's own `stardoc` macro has this attribute.
  let hasContents = options.table_of_contents === true;
  const paths = new Map<string, string>();
  const newTemplates = new Map<string, string>();
  const losses: string[] = [];

  for (const [attribute, { label, path, text }] of Object.entries(templates)) {
    const kind = attribute.replace(/_template$/, "");
    if (!KINDS.includes(kind)) {
      losses.push(`its ${attribute} is of no kind that bzldoc knows`);
    } else if (STARDOCS_OWN.exec(label)?.[1] === kind) {
      hasContents ||= kind === "table_of_contents";
    } else if (path !== undefined) {
      paths.set(kind, path);
    } else if (text !== undefined) {
      const newPath = page.replace(/\.md$/, `.${kind}.vm`);
      paths.set(kind, newPath);
      newTemplates.set(newPath, text);
    } else {
      losses.push(
        `its ${attribute} ${label} is no file of the workspace, so the usual one is used`,
      );
    }
  }
  const stardocTemplate = paths.size > 0 ? Object.fromEntries(paths) : undefined;
  return { toc: hasContents || undefined, stardocTemplate, newTemplates, losses };
}

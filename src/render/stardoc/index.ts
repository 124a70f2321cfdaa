/**
 * Stardoc 0.8's Markdown, from our Handlebars templates or, section by section, from the user's
 * Velocity ones.
 */
import { templates as ours } from "#templates/stardoc";
import { remembered } from "../../base/memo.ts";
import { toModuleInfo } from "../../codecs/protobuf/to-module-info.ts";
import type { DocModule } from "../../model/documentation.ts";
import { mappedPageOf } from "../../model/mapped-page.ts";
import { withExtension } from "../../model/module-path.ts";
import type { Renderer, RenderInput, StardocLayout, TemplateSource } from "../renderer.ts";
import { loadTemplates } from "../templates.ts";
import type { Inline } from "./cell.ts";
import { contentsSection, type Section, symbolSections } from "./sections.ts";
import { createUtil } from "./util.ts";
import type { VelocityTemplate } from "./velocity/index.ts";

export const renderStardoc: Renderer = async function* (input) {
  const writePage = await openWriter(input);
  for (const module of input.documentation.modules) {
    const mapped = mappedPageOf(module);
    const path = mapped?.file ?? withExtension(module.path, ".md");
    const layout = input.stardoc.pages?.get(path) ?? input.stardoc;
    const isJoined = mapped !== undefined && mapped.parts.length > 1;
    yield { path, contents: writePage(module, layout), source: isJoined ? undefined : module.path };
  }
};

type PageWriter = (module: DocModule, layout: StardocLayout) => string;

async function openWriter({ documentation, templates, stardoc }: RenderInput): Promise<PageWriter> {
  /** Of the module whose symbols are being written. */
  let label = "";
  const inline: Inline = (name, variables = {}) =>
    handlebars(`inline/${name}.hbs`, variables).replace(/\n$/, "");
  const util = createUtil(() => label, inline);
  const handlebars = await loadTemplates("stardoc", ours, templates, util);
  const velocity = await compileTemplates(stardoc);
  const infoOf = (module: DocModule) => toModuleInfo(module, documentation.bazelVersion);

  return (module, layout) => {
    const write = ({ kind, variables }: Section): string => {
      const source = layout.templates.get(kind);
      const template = source && velocity.get(source.file);
      const text = template?.({ util, ...variables }) ?? handlebars(`${kind}.hbs`, variables);
      return `${text}\n`;
    };
    const hasContents = layout.tableOfContents || layout.templates.has("table_of_contents");
    const hasFooter = layout.templates.has("footer") || templates.has("stardoc/footer.hbs");

    // Of several modules the first has the header, and each later one its text before its symbols.
    const texts: string[] = [];
    for (const [index, part] of (mappedPageOf(module)?.parts ?? [module]).entries()) {
      label = part.label;
      const info = infoOf(part);
      const { moduleDocstring = "" } = info;
      if (index === 0) {
        texts.push(write({ kind: "header", variables: { moduleDocstring } }));
        if (hasContents) texts.push(write(contentsSection(infoOf(module), inline)));
      } else if (moduleDocstring) {
        texts.push(`${moduleDocstring}\n\n`);
      }
      for (const section of symbolSections(info, inline)) texts.push(`${write(section)}\n`);
    }
    if (hasFooter) texts.push(write({ kind: "footer", variables: {} }));
    return texts.join("");
  };
}

/**
 * The Velocity templates of all pages, by their files. The engine is loaded only if there are any.
 */
async function compileTemplates(
  stardoc: RenderInput["stardoc"],
): Promise<Map<string, VelocityTemplate>> {
  const layouts = [stardoc, ...(stardoc.pages?.values() ?? [])];
  const sources: TemplateSource[] = layouts.flatMap(({ templates }) => [...templates.values()]);
  const compiled = new Map<string, VelocityTemplate>();
  if (sources.length === 0) return compiled;

  const { compileVelocity } = await import("./velocity/index.ts");
  for (const source of sources) {
    remembered(compiled, source.file, () => compileVelocity(source, stardoc.status));
  }
  return compiled;
}

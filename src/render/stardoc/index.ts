/** Stardoc 0.8's Markdown, from our Handlebars templates or, section by section, from the user's Velocity ones. */
import { templates as ours } from "#templates/stardoc";
import { toModuleInfo } from "../../codecs/protobuf/to-module-info.ts";
import { withExtension } from "../../model/module-path.ts";
import type { Renderer, RenderInput } from "../renderer.ts";
import { loadTemplates } from "../templates.ts";
import type { Inline } from "./cell.ts";
import { type Section, sectionsOf } from "./sections.ts";
import { createUtil } from "./util.ts";
import type { VelocityTemplate } from "./velocity/index.ts";

export const renderStardoc: Renderer = async function* ({ documentation, templates, stardoc }) {
  let label = "";
  const inline: Inline = (name, variables = {}) =>
    handlebars(`inline/${name}.hbs`, variables).replace(/\n$/, "");
  const util = createUtil(() => label, inline);
  const handlebars = await loadTemplates("stardoc", ours, templates, util);
  const velocity = await loadVelocity(stardoc);
  const render = ({ kind, variables }: Section): string =>
    `${velocity.get(kind)?.({ util, ...variables }) ?? handlebars(`${kind}.hbs`, variables)}\n`;
  const hasContents = stardoc.tableOfContents || velocity.has("table_of_contents");
  const hasFooter = velocity.has("footer") || templates.has("stardoc/footer.hbs");

  for (const module of documentation.modules) {
    label = module.label;
    const info = toModuleInfo(module, documentation.bazelVersion);
    const { contents, symbols } = sectionsOf(info, inline);
    const parts = [
      render({ kind: "header", variables: { moduleDocstring: info.moduleDocstring ?? "" } }),
      hasContents ? render(contents) : "",
      ...symbols.map((section) => `${render(section)}\n`),
      hasFooter ? render({ kind: "footer", variables: {} }) : "",
    ];
    const path = withExtension(module.path, ".md");
    yield { path, contents: parts.join(""), source: module.path };
  }
};

async function loadVelocity({
  templates,
  status,
}: RenderInput["stardoc"]): Promise<Map<string, VelocityTemplate>> {
  if (templates.size === 0) return new Map();
  const { compileVelocity } = await import("./velocity/index.ts");
  return new Map([...templates].map(([kind, source]) => [kind, compileVelocity(source, status)]));
}

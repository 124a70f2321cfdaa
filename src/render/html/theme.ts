/** The style sheet, scripts, images and fonts of a site: ours, with the user's in their place. */

import { assets } from "#templates/html";
import { withoutExtension } from "../../link/pages.ts";
import { encodePath } from "../../link/urls.ts";
import type { RenderInput } from "../renderer.ts";
import { overridesIn } from "../templates.ts";
import { BRAND_FOLDER, TEXT_FILE, type ThemeFile } from "./theme-files.ts";

/** The folder of the output that holds the theme's files. */
export const THEME_FOLDER = "_bzldoc";

const STYLE_PART = /^styles\/.*\.css$/;
const TEMPLATE_OR_HIDDEN = /\.hbs$|(?:^|\/)\./;
const ACCENT_STYLE = `${BRAND_FOLDER}/accent.css`;

export interface Theme {
  /** By their paths below `THEME_FOLDER`. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** The text of `site.css`. */
  readonly style: string;
  /** Addresses from the root of the output. */
  readonly iconUrl: string;
  readonly logoUrl: string | undefined;
}

export function themeOf(input: RenderInput): Theme {
  const all = new Map([...Object.entries(assets), ...userFiles(input)]);

  // The files of `styles/` become one style sheet, in which the user's new ones come last.
  const parts = [...all].filter(([name]) => STYLE_PART.test(name));
  const base = all.get("site.css") ?? parts.map(([, text]) => text).join("\n");
  const style = [base, all.get(ACCENT_STYLE)].filter(Boolean).join("\n");

  const files = new Map([...all].filter(([name]) => !STYLE_PART.test(name)));
  files.delete(ACCENT_STYLE);
  files.set("site.css", style);

  const brandUrl = (stem: string): string | undefined => {
    const name = [...files.keys()].find((each) => withoutExtension(each) === stem);
    return name && `${THEME_FOLDER}/${encodePath(name)}`;
  };
  const iconUrl = brandUrl(`${BRAND_FOLDER}/favicon`) ?? `${THEME_FOLDER}/icon.svg`;
  return { files, style, iconUrl, logoUrl: brandUrl(`${BRAND_FOLDER}/logo`) };
}

function userFiles({ templates, report }: RenderInput): Map<string, string | Uint8Array> {
  const own: [string, ThemeFile][] = [...overridesIn("html", templates)];
  own.sort(([a], [b]) => (a < b ? -1 : 1));

  const files = new Map<string, string | Uint8Array>();
  for (const [name, { file, text, bytes }] of own) {
    if (bytes || TEXT_FILE.test(name)) {
      files.set(name, bytes ?? text);
    } else if (!TEMPLATE_OR_HIDDEN.test(name)) {
      report({
        code: "template",
        severity: "warning",
        message: `${file} is left out: only styles, scripts, JSON, images and fonts are copied from the templates.`,
        hint: "Move it out of the html folder. docs/templates.md lists the endings that are copied.",
      });
    }
  }
  return files;
}

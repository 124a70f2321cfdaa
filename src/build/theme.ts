/** Reads the user's templates, and adds the logo, the favicon and the accent colour to them. */

import { extname, relative, sep } from "node:path";
import { UsageError } from "../base/problem.ts";
import { isDirectory, isFile } from "../host/disk.ts";
import { listTree, readBytes, readText } from "../host/files.ts";
import { shownPath } from "../host/shown-path.ts";
import { accentStyle } from "../render/html/accent.ts";
import { BRAND_FOLDER, FONT_FILE, IMAGE_FILE, type ThemeFile } from "../render/html/theme-files.ts";
import type { TemplateSource } from "../render/renderer.ts";
import type { PageSettings } from "../settings/options/pages.ts";

/** By their paths below the templates folder. */
export function readTheme(settings: PageSettings): Map<string, ThemeFile> {
  const files = new Map(settings.templates === undefined ? [] : readFolder(settings.templates));

  for (const role of ["logo", "favicon"] as const) {
    const file = settings[role];
    if (file === undefined) continue;
    files.set(`html/${BRAND_FOLDER}/${role}${extname(file).toLowerCase()}`, readImage(role, file));
  }
  if (settings.accent) files.set(`html/${BRAND_FOLDER}/accent.css`, accentFile(settings.accent));
  return files;
}

export function readTemplate(file: string): TemplateSource {
  if (!isFile(file)) throw new UsageError(`the template ${shownPath(file)} does not exist`);
  return { file: shownPath(file), text: readText(file) };
}

function readFolder(folder: string): [string, ThemeFile][] {
  if (!isDirectory(folder)) {
    throw new UsageError(`the templates folder ${shownPath(folder)} does not exist`);
  }

  const files = listTree(folder).filter(isFile).sort();
  return files.map((file) => {
    const isBinary = IMAGE_FILE.test(file) || FONT_FILE.test(file);
    const name = relative(folder, file).replaceAll(sep, "/");
    return [name, isBinary ? readBinary(file) : readTemplate(file)];
  });
}

function readImage(role: string, file: string): ThemeFile {
  if (!isFile(file)) throw new UsageError(`the ${role} ${shownPath(file)} does not exist`);
  if (!IMAGE_FILE.test(file)) {
    throw new UsageError(`the ${role} ${shownPath(file)} is not an image that browsers show`, {
      hint: "Use an .svg, .png, .jpg, .gif, .webp, .avif or .ico file.",
    });
  }
  return readBinary(file);
}

function readBinary(file: string): ThemeFile {
  return { file: shownPath(file), text: "", bytes: readBytes(file) };
}

function accentFile(colour: string): ThemeFile {
  const text = accentStyle(colour);
  if (text === undefined) {
    throw new UsageError(`the accent '${colour}' is not a colour that bzldoc can read`, {
      hint: "Write it in hexadecimal, such as '#6b21a8'.",
    });
  }
  return { file: "accent", text };
}

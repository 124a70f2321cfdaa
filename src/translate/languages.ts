/** A site in several languages: the source text at the root, each translation in its folder. */
import { ProblemError } from "../base/problem.ts";
import type { RenderInput } from "../render/renderer.ts";
import type { SiteOptions } from "../render/site-options.ts";
import { Catalogue, type CatalogueFile } from "./catalogue.ts";
import { type Language, parseLanguage } from "./language.ts";
import { translateSite } from "./messages.ts";

/** The site in one language. */
export interface Edition {
  /** Empty, or such as `ja/`. */
  readonly folder: string;
  readonly input: RenderInput;
}

/** Throws a `ProblemError` for a catalogue that cannot be used. */
export function editionsOf(input: RenderInput, files: readonly CatalogueFile[]): Edition[] {
  const source = sourceLanguage(input.site.language ?? "en");
  const translations = files
    .map((file) => Catalogue.read(file))
    .map((catalogue) => ({ catalogue, language: catalogue.language }))
    .sort((a, b) => (a.language.tag < b.language.tag ? -1 : 1));
  const languages = [source, ...translations.map(({ language }) => language)];
  const optionsFor = (current: Language): SiteOptions =>
    languageOptions(current, languages, input.site.baseUrl);

  const original = { ...input, site: { ...input.site, ...optionsFor(source) } };
  const editions: Edition[] = [{ folder: "", input: original }];
  for (const { catalogue, language } of translations) {
    checkFolderIsFree(catalogue, language, languages, input);
    const { documentation, site } = translateSite(input, catalogue, input.report);
    const translated: RenderInput = {
      ...input,
      documentation,
      site: { ...site, ...optionsFor(language), modelWritten: catalogue.modelWritten },
      // A translation has the source's references and no others, so their problems are told
      // already.
      report: () => {},
    };
    editions.push({ folder: `${language.tag}/`, input: translated });
  }
  return editions;
}

/** What the pages of one language know of the others. The first of `all` is the source's. */
function languageOptions(
  current: Language,
  all: readonly Language[],
  baseUrl: string | undefined,
): SiteOptions {
  const folderOf = (language: Language): string => (language === all[0] ? "" : `${language.tag}/`);
  const urlOf = (language: Language) => baseUrl?.replace(/\/*$/, `/${folderOf(language)}`);
  const toRoot = current === all[0] ? "" : "../";
  return {
    baseUrl: urlOf(current),
    language: current.tag,
    rightToLeft: current.rightToLeft,
    languages: all.map((other) => ({
      tag: other.tag,
      name: other.name,
      root: other === current ? "" : toRoot + folderOf(other),
      url: urlOf(other),
    })),
  };
}

function sourceLanguage(tag: string): Language {
  const language = parseLanguage(tag);
  if (language) return language;
  const hint = "Give --language a tag such as en, de or pt-BR.";
  throw new ProblemError({
    code: "invalid-language",
    severity: "error",
    message: `'${tag}' is not a language tag`,
    hint,
  });
}

function checkFolderIsFree(
  catalogue: Catalogue,
  language: Language,
  all: readonly Language[],
  input: RenderInput,
): void {
  const { tag } = language;
  const refuse = (message: string, hint: string): never => {
    const position = { file: catalogue.file, line: 1, column: 1 };
    throw new ProblemError({
      code: "invalid-catalogue",
      severity: "error",
      message,
      position,
      hint,
    });
  };
  if (all.some((other) => other !== language && other.tag === tag)) {
    refuse(
      `the site already has the language ${tag}`,
      "Give one catalogue for each language but that of --language.",
    );
  }
  const taken = pageInFolder(`${tag}/`, input);
  if (taken) {
    const hint = "Add a region or script to the catalogue's language, as in de-DE or zh-Hant.";
    refuse(`the translation's folder ${tag}/ would hold the page of ${taken} too`, hint);
  }
}

/**
 * A page that the user asked for, and that lies in a translation's folder. A page that bzldoc found
 * by itself counts only if a translated page would take its very place.
 */
function pageInFolder(folder: string, { documentation, site }: RenderInput): string | undefined {
  const { modules, packages = [] } = documentation;
  const { guides = [], home } = site;
  const asked = [...modules, ...guides.filter(({ found }) => !found)].map(({ path }) => path);
  const found = guides.filter((guide) => guide.found).map(({ path }) => path);
  found.push(...packages.map(({ file }) => file));

  const all = new Set([...asked, ...found, home?.path]);
  const isInFolder = (path: string): boolean => path.toLowerCase().startsWith(folder.toLowerCase());
  const isOverwritten = (path: string): boolean => all.has(path.slice(folder.length));
  return asked.find(isInFolder) ?? found.filter(isInFolder).find(isOverwritten);
}

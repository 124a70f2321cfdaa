/** A site in several languages: the source text at the root, and each translation in a folder named by its tag. */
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
  const folderOf = (language: Language): string => (language === source ? "" : `${language.tag}/`);
  const urlOf = (language: Language): string | undefined =>
    input.site.baseUrl?.replace(/\/*$/, `/${folderOf(language)}`);

  const optionsOf = (current: Language): SiteOptions => ({
    baseUrl: urlOf(current),
    language: current.tag,
    rightToLeft: current.rightToLeft,
    languages: languages.map((other) => ({
      tag: other.tag,
      name: other.name,
      root: other === current ? "" : `${current === source ? "" : "../"}${folderOf(other)}`,
      url: urlOf(other),
    })),
  });

  return [
    { folder: "", input: { ...input, site: { ...input.site, ...optionsOf(source) } } },
    ...translations.map(({ catalogue, language }) => {
      checkFolderIsFree(catalogue, language, languages, input);
      const { documentation, site } = translateSite(input, catalogue, input.report);
      const translatedSite = {
        ...site,
        ...optionsOf(language),
        modelWritten: catalogue.modelWritten,
      };
      // A translation has the source's references and no others, so their problems are already told.
      const report = (): void => {};
      return {
        folder: folderOf(language),
        input: { ...input, documentation, site: translatedSite, report },
      };
    }),
  ];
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
  const pages = [...input.documentation.modules, ...(input.site.guides ?? [])];
  const taken = pages.find(({ path }) => path.toLowerCase().startsWith(`${tag.toLowerCase()}/`));
  if (taken) {
    const hint = "Add a region or script to the catalogue's language, as in de-DE or zh-Hant.";
    refuse(`the translation's folder ${tag}/ would hold the page of ${taken.path} too`, hint);
  }
}

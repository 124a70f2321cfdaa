import type { OptionTable } from "../option.ts";

const LANGUAGES = "Languages";

export const translationOptions = {
  translation: {
    type: "path",
    shape: "list",
    placeholder: "FILE",
    describe:
      "A gettext catalogue (.po). Its language's pages go in a folder named after that language.",
    group: LANGUAGES,
  },
  language: {
    type: "string",
    placeholder: "TAG",
    describe: "The language that the doc text is written in.",
    defaultDescription: "en",
    group: LANGUAGES,
  },
} as const satisfies OptionTable;

import type { OptionTable } from "../option.ts";
import { translationOptions } from "./languages.ts";
import { pageOptions } from "./pages.ts";
import { reportingOptions } from "./reporting.ts";
import { inputsOption, sourceOptions } from "./source.ts";

export const messagesOptions = {
  ...inputsOption,
  update: {
    type: "boolean",
    describe:
      "Print nothing, but bring each --translation file up to date. One that is absent is created.",
  },
  translation: translationOptions.translation,
  ...sourceOptions,
  ...pageOptions,
  ...reportingOptions,
} as const satisfies OptionTable;

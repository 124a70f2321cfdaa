/** The options of `bzldoc serve`. */
import type { OptionTable, Settings } from "../option.ts";
import { depsOption } from "./dependencies.ts";
import { translationOptions } from "./languages.ts";
import { pageOptions } from "./pages.ts";
import { inputsOption, sourceOptions } from "./source.ts";

// The preview's own address takes the place of `--base-url`.
const { baseUrl: _, ...previewOptions } = pageOptions;

export const serveOptions = {
  ...inputsOption,
  port: {
    type: "integer",
    minimum: 0,
    maximum: 65535,
    placeholder: "N",
    describe: "The port on 127.0.0.1; 0 takes any that is free.",
    defaultDescription: "8420, or any if that is taken",
  },
  ...sourceOptions,
  ...depsOption,
  ...previewOptions,
  ...translationOptions,
} as const satisfies OptionTable;

export type ServeSettings = Settings<typeof serveOptions>;

/** The options of `bzldoc show`. */
import type { OptionTable, Settings } from "../option.ts";
import { inputsOption, sourceOptions } from "./source.ts";

// The name takes the place of `--symbol`.
const { symbol: _, ...searchOptions } = sourceOptions;

export const showOptions = {
  name: {
    type: "string",
    positional: true,
    required: true,
    describe:
      "A symbol, a member such as go_binary.embed, or a flag's name or label. " +
      "@rules_go%go_binary and //go:def.bzl%go_binary say where to look.",
  },
  ...inputsOption,
  ...searchOptions,
} as const satisfies OptionTable;

export type ShowSettings = Settings<typeof showOptions>;

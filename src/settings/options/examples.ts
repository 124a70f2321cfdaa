/** The switches for what bzldoc reads from BUILD files. */
import type { OptionTable } from "../option.ts";

const CHOOSING = "What to document";

export const buildFileOptions = {
  targets: {
    type: "boolean",
    default: true,
    describe:
      "By default the flags, toolchain types and platforms of public packages are documented.",
    group: CHOOSING,
  },
  usages: {
    type: "boolean",
    default: true,
    describe: "By default rules, macros and extensions quote real calls from examples or tests.",
    group: CHOOSING,
  },
} as const satisfies OptionTable;

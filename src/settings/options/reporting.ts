import type { OptionTable } from "../option.ts";

/** The command line itself acts on these, for each command that has them. */
export const reportingOptions = {
  strict: { type: "boolean", describe: "Warnings fail the run." },
  verbose: {
    type: "boolean",
    describe: "Print every warning, not just the first few of each kind.",
  },
  quiet: { type: "boolean", describe: "Print only problems." },
} as const satisfies OptionTable;

/** Finds docstrings that bzldoc reads, but that Stardoc would refuse. */
import { docstringFaults } from "../docstring-faults.ts";
import type { Check } from "../rule.ts";

export const check: Check = ({ symbols }) =>
  docstringFaults(
    symbols.filter(({ skippedByBazel }) => !skippedByBazel),
    "refusedByBazel",
  );

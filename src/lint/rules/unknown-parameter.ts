/** Finds `Args:` entries for parameters that do not exist. */
import { docstringFaults } from "../docstring-faults.ts";
import type { Check } from "../rule.ts";

export const check: Check = ({ symbols }) => docstringFaults(symbols, "unknownParameter");

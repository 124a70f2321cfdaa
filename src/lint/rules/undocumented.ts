/** Finds what has no text. */
import type { Check } from "../rule.ts";

export const check: Check = ({ documentables }) =>
  documentables
    .filter(({ documented }) => !documented)
    .map(({ description, position, hint }) => ({
      message: `${description} is not documented`,
      position,
      hint,
    }));

/** Turns doc strings into the model's `Doc`, by the conventions of docs/docstrings.md. */
export { applyDocstring } from "./function.ts";
export { readGuideMarkup } from "./guide.ts";
export { takeKeywordDocs } from "./keywords.ts";
export type { MarkupContext } from "./markup.ts";
export { readMarkup } from "./module.ts";
export { asksToHide } from "./roles.ts";
export { trimDocstring } from "./trim.ts";

/** Doc text, from the string in the source to the model's `Doc`. docs/docstrings.md has the conventions. */
export { applyDocstring } from "./function.ts";
export { readGuideMarkup } from "./guide.ts";
export { takeKeywordDocs } from "./keywords.ts";
export type { MarkupContext } from "./markup.ts";
export { readMarkup } from "./module.ts";
export { asksToHide } from "./roles.ts";
export { trimDocstring } from "./trim.ts";

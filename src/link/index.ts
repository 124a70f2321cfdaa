/** What the other stages need of the linker, whose workings linker.ts describes. */
export { checkReferences } from "./check.ts";
export type { Guide, SiteSources } from "./pages.ts";

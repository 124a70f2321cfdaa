/** Imported on demand in place of the package, whose index would bring all of its 190 grammars. */
export { createLowlight } from "lowlight";

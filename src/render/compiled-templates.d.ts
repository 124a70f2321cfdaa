/** The shape of `#templates/<folder>`, which the build makes from each folder of `templates/`. */

import type { OurTemplates } from "./template-conventions.ts";

export declare const templates: OurTemplates;

/** The text of every other file, by path within the folder. */
export declare const assets: Readonly<Record<string, string>>;

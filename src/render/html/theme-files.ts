/** The kinds of file that a theme may have besides its templates. */

import type { TemplateSource } from "../renderer.ts";

export const IMAGE_FILE = /\.(?:svg|png|jpe?g|gif|webp|avif|ico)$/i;
export const FONT_FILE = /\.(?:woff2?|ttf|otf|eot)$/i;
export const TEXT_FILE = /\.(?:css|js|json|svg)$/;

/**
 * The `logo`, `favicon` and `accent` settings become files in this folder of the theme. So they go
 * wherever the user's templates go, such as into every version and language of a site.
 */
export const BRAND_FOLDER = "brand";

/** An image or a font has its `bytes`, and no text. */
export interface ThemeFile extends TemplateSource {
  readonly bytes?: Uint8Array;
}

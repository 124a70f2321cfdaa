/** GitHub's two ways of showing an image in only the light or the dark theme. */

export type Theme = "light" | "dark";

/** For an address that ends in `#gh-dark-mode-only`. */
export function themeOfAddress(url: string): Theme | undefined {
  return /#gh-(light|dark)-mode-only$/.exec(url)?.[1] as Theme | undefined;
}

/** For the `media` of a `<source>` in a `<picture>`. */
export function themeOfMedia(media: string): Theme | undefined {
  return /prefers-color-scheme: *(light|dark)/.exec(media)?.[1] as Theme | undefined;
}

/**
 * Makes the two shades of an accent colour, for the light and the dark theme.
 *
 * The accent is the colour of links, so it must be readable, and no one colour is readable on both
 * white and near-black. Each theme gets the given colour if that has the contrast which WCAG asks
 * for, and otherwise the nearest darker or lighter shade that has. So the yellow `#ffd43b` stays as
 * it is in the dark theme, and becomes a brown in the light one.
 */

/** Red, green and blue, each from 0 to 255. */
type Colour = readonly number[];

interface Theme {
  /** The background on which a link has the least contrast: that of code within a notice. */
  readonly background: Colour;
  /** What the accent is mixed with until it is readable. */
  readonly ink: Colour;
}

const LIGHT: Theme = { background: [0xe8, 0xe4, 0xe6], ink: [0, 0, 0] };
const DARK: Theme = { background: [0x2c, 0x2f, 0x35], ink: [255, 255, 255] };

/** WCAG's 4.5 for small text, and a little for the browser's rounding. */
const LEAST_CONTRAST = 4.6;
const STEP = 0.01;

/** A style sheet that sets `--accent`. Undefined unless the colour is `#rgb` or `#rrggbb`. */
export function accentStyle(text: string): string | undefined {
  const colour = parseColour(text);
  if (!colour) return undefined;

  const shades = [LIGHT, DARK].map((theme) => hexOf(readableShade(colour, theme)));
  return `:root {\n  --accent: light-dark(${shades.join(", ")});\n}\n`;
}

/** The `#` is optional, since a shell takes it for the start of a comment. */
function parseColour(text: string): Colour | undefined {
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(text)?.[1];
  const full = digits?.length === 3 ? digits.replace(/./g, "$&$&") : digits;
  return full?.match(/../g)?.map((pair) => Number.parseInt(pair, 16));
}

function readableShade(colour: Colour, { background, ink }: Theme): Colour {
  for (let share = 0; share < 1; share += STEP) {
    const shade = mix(colour, ink, share);
    if (contrast(shade, background) >= LEAST_CONTRAST) return shade;
  }
  return ink;
}

function mix(base: Colour, added: Colour, share: number): Colour {
  return base.map((value, index) => Math.round(value * (1 - share) + (added[index] ?? 0) * share));
}

function contrast(a: Colour, b: Colour): number {
  const both = [luminance(a) + 0.05, luminance(b) + 0.05];
  return Math.max(...both) / Math.min(...both);
}

/** WCAG's relative luminance. */
function luminance(colour: Colour): number {
  const [red = 0, green = 0, blue = 0] = colour.map((value) => {
    const share = value / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function hexOf(colour: Colour): string {
  return `#${colour.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** What the functions that the build makes of our templates call. Each does as Handlebars does. */

const SPECIAL = /[&<>"'`=]/;
const EVERY_SPECIAL = new RegExp(SPECIAL, "g");
const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#x27;",
  "`": "&#x60;",
  "=": "&#x3D;",
};

/** An empty list is false. */
export function isFilled(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

export function asText(value: unknown): string {
  return typeof value === "string" ? value : String(value ?? "");
}

export function asHtml(value: unknown): string {
  const text = asText(value);
  return SPECIAL.test(text) ? text.replace(EVERY_SPECIAL, entityOf) : text;
}

function entityOf(character: string): string {
  return ENTITIES[character] ?? character;
}

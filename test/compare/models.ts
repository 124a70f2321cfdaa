/** Short ways to write models. */
export const attr = (name, more = {}) => ({ name, type: "string", ...more });
export const param = (name, more = {}) => ({ name, kind: "ordinary", ...more });
export const KWARGS = { name: "kwargs", kind: "kwargs" };
export const rule = (name, attributes = [], more = {}) => ({
  kind: "rule",
  name,
  attributes,
  ...more,
});
export const fn = (name, parameters = [], more = {}) => ({
  kind: "function",
  name,
  parameters,
  ...more,
});

/** A release with these `{path: symbols}`. */
export function release(modules, more = {}) {
  const entries = Object.entries(modules).map(([path, symbols]) => ({
    path,
    label: `//:${path}`,
    symbols,
  }));
  return { documentation: { bazelVersion: "8.0.0", modules: entries }, ...more };
}

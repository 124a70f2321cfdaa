/**
 * A deep copy of plain data without the undefined and false properties, for which the model has
 * absence.
 */
export function withoutDefaults<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withoutDefaults) as T;

  const copy = {} as T;
  for (const key in value) {
    const each = value[key];
    // Assigning to `__proto__` would change the copy's prototype, and no model has such a field.
    if (each === undefined || each === false || key === "__proto__") continue;
    copy[key] = withoutDefaults(each);
  }
  return copy;
}

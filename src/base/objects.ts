/**
 * Gives the same as `{ ...base, ...more }`, for code that runs for every symbol or attribute.
 *
 * When a literal begins with a spread and then adds a key, V8 makes a new hidden class for each
 * result. That takes ten times as long as this does, and slows all code that reads the results.
 */
export function extended<Base extends object, More extends object>(
  base: Base,
  more: More,
): Base & More {
  return Object.assign({}, base, more);
}

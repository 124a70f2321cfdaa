import { test } from "uvu";
import * as assert from "uvu/assert";
import { withoutDefaults } from "../../src/model/without-defaults.ts";

test("undefined and false properties go at every depth, and other empty values stay", () => {
  const inner = { a: false, b: 0, c: "", d: null };
  const copy = withoutDefaults({ gone: undefined, list: [inner, false] });
  assert.equal(copy, { list: [{ b: 0, c: "", d: null }, false] });
  assert.is(inner.a, false);
});

test("a key named __proto__ gives the copy no other prototype", () => {
  const copy = withoutDefaults(JSON.parse('{"__proto__": {"hidden": true}}'));
  assert.is(copy.hidden, undefined);
});

test.run();

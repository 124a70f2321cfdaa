import { test } from "uvu";
import * as assert from "uvu/assert";
import { compareVersionNames } from "../../src/compare/version-order.ts";

const sorted = (names, latest) =>
  names.toReversed().sort((a, b) => compareVersionNames(a, b, latest));

test("dates come before numbers, or after them if one is the latest, and branches stay last", () => {
  const dates = ["2017-01-31", "20181212", "20181212-2"];
  const numbers = ["0.1", "6.4"];
  assert.equal(sorted([...dates, ...numbers, "main"]), [...dates, ...numbers, "main"]);
  assert.equal(sorted([...dates, ...numbers, "main"], "20181212"), [...numbers, ...dates, "main"]);
});

test("calendar versions with dots stay in one row", () => {
  const names = ["2024.9.1", "2024.11.15", "2025.1.2"];
  assert.equal(sorted(names), names);
});

test.run();

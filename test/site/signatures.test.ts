import { test } from "uvu";
import * as assert from "uvu/assert";
import { attrModule } from "../../src/bazel/api/attr.ts";
import { extract } from "../../src/index.ts";
import { repr, UNBOUND } from "../../src/starlark/index.ts";
import { DICT_METHODS } from "../../src/starlark/library/dict-methods.ts";
import { STRING_METHODS } from "../../src/starlark/library/string-methods.ts";
import { ROOT } from "./support.ts";

/** The evaluator accepts what any release does, and Bazel 9's export lacks this one. */
const NOT_IN_EXPORT = "attr.string_keyed_label_dict(skip_validations)";

const { documentation } = await extract({ workspace: ROOT });

function documented(type) {
  const methods = documentation.modules
    .flatMap(({ symbols }) => symbols)
    .filter(({ name, doc }) => name.startsWith(`${type}.`) && !doc?.hidden);
  return Object.fromEntries(methods.map(({ name, parameters }) => [name, signature(parameters)]));
}

function implemented(type, methods) {
  const signatures = [...methods].map(({ signature: { name, parameters } }) => [
    `${type}.${name}`,
    signature(
      parameters
        .filter((parameter) => `${type}.${name}(${parameter.name})` !== NOT_IN_EXPORT)
        .map((parameter) => ({ ...parameter, default: printed(parameter) })),
    ),
  ]);
  return Object.fromEntries(signatures);
}

function printed({ name, default: value }) {
  // Before Bazel 9 its default was None, which the evaluator therefore still accepts.
  if (name === "maxsplit" && value === null) return "unbound";
  if (value === undefined) return undefined;
  // The evaluator shares one empty tuple among all the defaults that are declared as `[]`.
  return value === UNBOUND ? "unbound" : repr(value).replace("()", "[]");
}

/** The order of keyword-only parameters means nothing, so they are sorted. */
function signature(parameters) {
  const all = parameters.map(
    ({ name, kind, default: value }) => `${kind} ${name} = ${value ?? "(none)"}`,
  );
  const byKeyword = all.filter((parameter) => parameter.startsWith("keywordOnly"));
  return [...all.filter((parameter) => !byKeyword.includes(parameter)), ...byKeyword.sort()];
}

test("the attr page has the evaluator's functions and signatures", () => {
  const methods = [...attrModule(documentation.bazelVersion).members.values()].map(
    ({ method }) => method,
  );
  assert.equal(documented("attr"), implemented("attr", methods));
});

test("the string page has the evaluator's methods and signatures", () => {
  assert.equal(documented("string"), implemented("string", STRING_METHODS.values()));
});

test("the dict page has the evaluator's methods and signatures", () => {
  assert.equal(documented("dict"), implemented("dict", DICT_METHODS.values()));
});

test.run();

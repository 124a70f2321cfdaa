import { test } from "uvu";
import * as assert from "uvu/assert";
import { FLAG_RULES, flag, PUBLIC, targetsIn } from "../../support/targets.ts";

async function textsIn(files) {
  const { target } = await targetsIn(files);
  return (name) => target(name).doc?.markdown;
}

test("an attribute comes before a guide, and a guide before a comment", async () => {
  const text = await textsIn({
    BUILD: `load("@absent//:flags.bzl", "bool_flag")
# A comment.\n${flag("a", ', doc = """From\n    the attribute."""')}
# A comment.\n${flag("b")}
# buildifier: disable=unused\n# A comment.\n${flag("c")}
# Too far.\n\n${flag("d")}`,
    "docs/flags.md": ":::{bzl:flag} a\nA guide.\n:::\n\n:::{bzl:flag} b\nA guide.\n:::\n",
  });
  assert.equal(["a", "b", "c", "d"].map(text), [
    "From\nthe attribute.",
    "A guide.",
    "A comment.",
    undefined,
  ]);
});

test("a guide's directive belongs to the package that it names", async () => {
  const { packages } = await targetsIn({
    "a/BUILD": FLAG_RULES + flag("heat"),
    "b/BUILD": FLAG_RULES + flag("heat"),
    "c/BUILD": FLAG_RULES + flag("heat"),
    "tests/fixture.md": ":::{bzl:flag} //c:heat\nOnly a test's.\n:::\n",
    "docs/loose.md": ":::{bzl:flag} heat\nOf which?\n:::\n",
    "docs/flags.md": `:::{bzl:currentfile} //a:BUILD
:::
::::{bzl:flag} heat
Of a.
:::{deprecated} 2.0
:::
::::
:::{bzl:flag} //b:heat
Of b.
:::
`,
  });
  const docs = packages.map(({ targets }) => targets[0].doc);
  assert.equal(
    docs.map((doc) => doc?.markdown),
    ["Of a.", "Of b.", undefined],
  );
  assert.is(docs[0].deprecated.version, "2.0");
});

test("a macro's docstring describes a flag only if the macro declares no other", async () => {
  const text = await textsIn({
    "private/flags.bzl": `${FLAG_RULES}
def heat_flag(name):
    """How hot it gets.

    Args:
      name: The flag's name.
    """
    bool_flag(name = name, build_setting_default = True)
    native.config_setting(name = "is_hot", flag_values = {name: "True"})

def any_flag(name):
    """Declares a flag."""
    # Every flag is off at first.
    bool_flag(name = name, build_setting_default = False)

def both():
    """Declares two flags."""
    # Opens the vent.
    ${flag("vent")}    ${flag("door")}`,
    BUILD: `${PUBLIC}load("//private:flags.bzl", "any_flag", "both", "heat_flag")
heat_flag("heat")
any_flag("one")
# The second.
any_flag("two")
# Sets up all else.
both()`,
  });
  assert.equal(["heat", "is_hot", "one", "two", "vent", "door"].map(text), [
    "How hot it gets.",
    undefined,
    undefined,
    "The second.",
    "Opens the vent.",
    undefined,
  ]);
});

test.run();

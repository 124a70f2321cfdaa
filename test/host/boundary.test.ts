import { realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Boundary } from "../../src/host/boundary.ts";
import { folderWith } from "../support/files.ts";

test("a broken link leads where writing through it would, and a loop leads nowhere", () => {
  const parent = realpathSync(folderWith({ "clone/MODULE.bazel": "" }));
  const clone = join(parent, "clone");
  symlinkSync("../new.json", join(clone, "baseline.json"));
  symlinkSync("loop", join(clone, "loop"));

  const boundary = new Boundary(clone);
  assert.is(boundary.outsideDestination(join(clone, "baseline.json")), join(parent, "new.json"));
  assert.ok(boundary.isLeftByLink(join(clone, "baseline.json")));
  assert.is(boundary.outsideDestination(join(clone, "loop/a")), undefined);
  assert.not(boundary.isLeftByLink(join(parent, "new.json")));
});

test.run();

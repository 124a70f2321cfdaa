import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as assert from "uvu/assert";
import { accessibilityFaults, browserSuite, serveFolder } from "../../support/browser.ts";
import { bzldoc } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { ATTACKS, hostileSite } from "../../support/hostile.ts";
import { renderPages } from "../../support/pages.ts";

const RULES = `"""Rules for archives."""

PackInfo = provider(doc = "What was packed.", fields = {"files": "The files."})

def _impl(ctx):
    pass

pack = rule(
    implementation = _impl,
    doc = """Packs files, for [\`unpack\`].

Deprecated in 2.0: Use [\`pack_all\`].

> [!WARNING]
> Empty folders are lost.

| Level | |
| - | - |
| 1 | quick |

- [x] done

\`\`\`starlark
pack(name = "a_rather_long_name_that_needs_a_wide_screen", srcs = ["a.txt"], level = 1)  # Quick.
\`\`\`
""",
    attrs = {
        "srcs": attr.label_list(mandatory = True, providers = [PackInfo], doc = "What to pack."),
        "level": attr.int(values = [1, 9], default = 9, doc = "How hard to squeeze. 壓縮等級。"),
    },
    outputs = {"zip": "%{name}.zip"},
)

def pack_all(name, **kwargs):
    """Packs everything.

    Args:
        name: A name.
        **kwargs: More.
    """
    pack(name = name, **kwargs)
`;

const FLAGS = `load("@bazel_skylib//rules:common_settings.bzl", "string_flag")

# Which program squeezes the files.
string_flag(
    name = "squeezer",
    build_setting_default = "zip",
    values = ["zip", "zstd"],
    visibility = ["//visibility:public"],
)
`;

const EXAMPLES = `load("//pack:defs.bzl", "pack")

pack(name = "photos", srcs = [":a_rather_long_name_that_needs_a_wide_screen_to_be_read_whole"])

pack(name = "quick", srcs = [":b"], level = 1)
`;

const workspace = folderWith({
  "MODULE.bazel": 'module(name = "rules_pack", version = "2.1")',
  "README.md":
    "# Packing\n\n![status](https://example.com/badge.svg) Read [the guide](docs/guide.md).\n",
  "docs/guide.md": "# Guide\n\n## First steps\n\nUse [`pack`].\n",
  "examples/BUILD": EXAMPLES,
  "pack/BUILD": FLAGS,
  "pack/all.bzl": 'load(":defs.bzl", _pack = "pack")\npack = _pack\n',
  "ci/BUILD": "",
  "ci/release.bzl": 'def pack_a():\n    """Packs a release."""\n',
  "pack/defs.bzl": RULES,
  "pack/unpack.bzl": 'def unpack():\n    """Undoes what pack did."""\n',
});
const site = join(workspace, "_site");
const fileUrl = (path, folder = site) => pathToFileURL(join(folder, path)).href;
const PHONE = { viewport: { width: 375, height: 700 } };
const background = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

async function search(page, query) {
  await page.keyboard.press("/");
  await page.keyboard.type(query);
  await page.locator(".search [role=status]:not(:empty)").waitFor();
  return page.locator(".result-name").allTextContents();
}

const test = browserSuite("the HTML site");

test.before(async (context) => {
  const { status, stderr } = bzldoc(
    workspace,
    "generate",
    "--format",
    "html",
    "--guide",
    "docs",
    "--strict",
  );
  assert.is(status, 0, stderr);
  context.server = await serveFolder(site, "/deep/project/");
});
test.after(({ server }) => server.close());

for (const place of ["file://", "a sub-path"]) {
  test(`search by keyboard from ${place}, with no outside request`, async ({ open, server }) => {
    const root = place === "file://" ? fileUrl("/") : server.url;
    const page = await open(`${root}index.html`);
    assert.not.match(page.requested.join(), "search-index", "the index waits for first use");
    assert.equal((await search(page, "pack")).slice(0, 3), ["pack", "pack_all", "PackInfo"]);
    for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp"])
      await page.keyboard.press(key);
    await page.keyboard.press("Enter");
    await page.waitForURL(`${root}pack/defs.html#PackInfo`);
    await page.waitForLoadState();

    assert.is((await search(page, "first steps"))[0], "First steps");
    await page.keyboard.press("Enter");
    await page.waitForURL(`${root}docs/guide.html#first-steps`);
    assert.equal(
      page.requested.filter((url) => !url.startsWith(root)),
      [],
    );
    assert.equal(page.errors, []);
  });
}

test("search finds attributes and text, also in Chinese, and says when it finds nothing", async ({
  open,
}) => {
  const page = await open(fileUrl("pack/defs.html"));
  const expected = {
    "pack.level": "pack.level",
    "squeeze hard": "pack_all.level",
    等級: "pack_all.level",
    "zz(": undefined,
  };
  for (const [query, first] of Object.entries(expected)) {
    assert.is((await search(page, query))[0], first, query);
    await page.keyboard.press("Escape");
  }
  assert.is(await page.locator(".search [role=status]").textContent(), "No results");
  assert.not.ok(await page.locator(".search").isVisible());
});

test("the load line and the minimal call can be copied", async ({ open, server }) => {
  const page = await open(`${server.url}pack/defs.html`, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const copied = async (block) => {
    await page.locator(`#pack ${block} + .copy`).click();
    await page.locator(`#pack ${block} + [aria-label=Copied]`).waitFor();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  assert.is(await copied(".load"), 'load("@rules_pack//pack:defs.bzl", "pack")');
  assert.is(
    await copied(".minimal-call"),
    'pack(\n    name = "my_pack",\n    srcs = [":target"],\n)',
  );
});

test("the theme follows the system until it is switched, and the choice is kept", async ({
  open,
  server,
}) => {
  const page = await open(server.url, { colorScheme: "dark" });
  assert.is(await background(page), "rgb(17, 21, 26)");
  await page.locator(".theme-button").click();
  await page.goto(`${server.url}pack/defs.html`);
  assert.is(await background(page), "rgb(255, 255, 255)");
});

test("with JavaScript off, a phone can reach everything", async ({ open }) => {
  const page = await open(fileUrl("index.html"), { ...PHONE, javaScriptEnabled: false });
  assert.not.ok(await page.locator(".search-button").isVisible());
  await page.getByLabel("Menu").click();
  await page.locator(".sidebar").getByText("defs.bzl").click();
  await page.locator(".contents-button").click();
  await page.locator(".contents").getByText("pack_all").click();
  await page.waitForURL(`${fileUrl("pack/defs.html")}#pack_all`);
  assert.ok(await page.locator("#pack_all-level").getByText("How hard to squeeze").isVisible());
  await page.keyboard.press("Escape");
  await page.locator(".breadcrumbs").getByText("pack", { exact: true }).click();
  await page.waitForURL(`${fileUrl("all-modules.html")}#package-pack`);
});

test("the contents mark where the reader is, and print leaves the navigation out", async ({
  open,
}) => {
  const page = await open(`${fileUrl("pack/defs.html")}#pack_all`, {
    viewport: { width: 1400, height: 500 },
    colorScheme: "dark",
  });
  await page.locator(".contents [aria-current]").getByText("pack_all").waitFor();
  await page.emulateMedia({ media: "print" });
  assert.is(await page.locator(":is(.top, .sidebar, .contents, .copy):visible").count(), 0);
  assert.is(await background(page), "rgb(255, 255, 255)");
});

for (const [name, options] of Object.entries({ wide: {}, narrow: PHONE })) {
  test(`the bazel_dep line, a real call and a flag are near the home page: ${name}`, async ({
    open,
  }) => {
    const page = await open(fileUrl("index.html"), options);
    assert.is(
      await page.locator(".install pre").textContent(),
      'bazel_dep(name = "rules_pack", version = "2.1")',
    );

    await page.locator(".glance").getByText("pack", { exact: true }).click();
    await page.locator("#pack .usage:visible").getByText("examples/BUILD").waitFor();
    await page.locator("#pack").getByText("More examples").click();
    assert.is(await page.locator("#pack .usage:visible").count(), 2);

    await page.goBack();
    await page.locator(".glance").getByText("squeezer").click();
    const flag = await page.locator("#squeezer").innerText();
    assert.match(flag, /--@rules_pack\/\/pack:squeezer=zstd.*Default\s*"zip"/s);
  });
}

test("the sidebar marks the symbol that the address names", async ({ open }) => {
  const page = await open(`${fileUrl("pack/defs.html")}#pack_all-level`);
  const marked = page.locator(".sidebar [aria-current=location]");
  assert.equal(await marked.allTextContents(), ["pack_all"]);

  await page.locator(".sidebar").getByText("PackInfo").click();
  await marked.getByText("PackInfo").waitFor();
  assert.is(await marked.count(), 1);
});

test("secondary files are folded until the keyboard or a link opens them", async ({ open }) => {
  const page = await open(fileUrl("index.html"));
  const link = page.locator(".sidebar").getByText("release.bzl");
  assert.not.ok(await link.isVisible());
  await page.locator(".sidebar").getByText("Other files").press("Enter");
  await link.click();

  await page.locator(".breadcrumbs").getByText("ci", { exact: true }).click();
  await page.locator("#package-ci").waitFor();
});

test("search names a symbol once, puts secondary ones last, and finds a flag by its label", async ({
  open,
}) => {
  const page = await open(fileUrl("index.html"));
  assert.equal((await search(page, "pack_a")).slice(0, 2), ["pack_all", "pack_a"]);
  await page.keyboard.press("Escape");

  assert.is((await search(page, "pack")).filter((name) => name === "pack").length, 1);
  await page.keyboard.press("Escape");

  assert.equal(await search(page, "--@rules_pack//pack:squeezer"), ["squeezer"]);
});

test("a pale or a dark accent leaves all text readable in both themes", async ({ open }) => {
  for (const [accent, colorScheme] of [
    ["#ffd43b", "light"],
    ["#000088", "dark"],
  ]) {
    const out = folderWith();
    bzldoc(workspace, "generate", "--format", "html", "--accent", accent, "--out", out);
    const page = await open(`${fileUrl("pack/defs.html", out)}#pack`, { colorScheme });
    assert.equal(await accessibilityFaults(page), [], accent);
  }
});

test("the 404 page finds its way home from any depth", async ({ open, server }) => {
  const page = await open(`${server.url}no/such/page.html`);
  await page.locator(`.brand[href="${server.url}index.html"]`).click();
  await page.getByRole("heading", { name: "Packing" }).waitFor();
});

for (const [name, options] of Object.entries({
  "wide and light": {},
  "narrow and dark": { ...PHONE, colorScheme: "dark" },
})) {
  test(`axe finds no violation, and nothing overflows: ${name}`, async ({ open }) => {
    const page = await open("about:blank", options);
    for (const address of [
      "404",
      "index",
      "all-kinds",
      "pack/targets",
      "pack/all",
      "all-symbols",
      "all-modules",
      "docs/guide",
      "pack/defs",
    ]) {
      await page.goto(fileUrl(`${address}.html`));
      assert.equal(await accessibilityFaults(page), [], address);
      assert.ok(
        await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
        address,
      );
    }
    await search(page, "pack");
    assert.equal(await accessibilityFaults(page), [], "search");
  });
}

test("scripts in users' text do nothing, in pages and in search results", async ({ open }) => {
  const page = await open("about:blank");
  const otherSchemes = () =>
    [...document.links].map((link) => link.protocol).filter((name) => !/^(file|https):/.test(name));
  for (const attack of [ATTACKS.join("\n\n"), ...ATTACKS.slice(-1)]) {
    const { modules, site: options } = hostileSite(attack);
    const { files } = await renderPages("html", modules, options);
    const folder = folderWith(files);
    for (const path of Object.keys(files).filter((each) => each.endsWith(".html"))) {
      await page.goto(fileUrl(path, folder));
      if (path === "a.html") assert.match((await search(page, "needle")).join(), "pwned=1");
      assert.equal(await page.evaluate(otherSchemes), [], path);
      assert.is(await page.evaluate("window.pwned"), undefined, path);
    }
  }
  assert.equal(page.errors, []);
});

test.run();

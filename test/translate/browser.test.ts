import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as assert from "uvu/assert";
import { WORDS } from "../../src/render/words.ts";
import { accessibilityFaults, browserSuite, serveFolder } from "../support/browser.ts";
import { CHINESE, catalogue, JAPANESE, translatedSite } from "./support.ts";

const test = browserSuite("translations");

const MARKUP = `"'></script><img src=x onerror="window.ran=1"><script>window.ran=1</script> {{words.copy}}`;
const MARKUP_EVERYWHERE = catalogue([
  ["The files.", `findme ${MARKUP} [link](javascript:window.ran=1)`],
  ["Traps", MARKUP],
  ...[...new Set(Object.values(WORDS))].map((word) => [word, word + MARKUP, "theme"]),
]);

test.before(async (context) => {
  const catalogues = { "zh.po": CHINESE, "ja.po": JAPANESE, "de.po": MARKUP_EVERYWHERE };
  context.out = translatedSite(catalogues, "--format", "html").out;
  context.server = await serveFolder(context.out, "/docs/");
});
test.after(({ server }) => server.close());

async function switchTo(page, tag) {
  await page.click(".languages summary");
  await page.click(`.languages a[hreflang="${tag}"]`);
  await page.waitForSelector(`html[lang="${tag}"]`);
  await page.waitForLoadState();
}

async function search(page, text) {
  await page.keyboard.press("/");
  await page.keyboard.insertText(text);
  return page.locator("[role=option]").first();
}

test("the switcher keeps the page and the place, under a sub-path", async ({ open, server }) => {
  const page = await open(`${server.url}pkg/defs.html#pack-srcs`);
  await switchTo(page, "zh-Hant");
  assert.is(page.url(), `${server.url}zh-Hant/pkg/defs.html#pack-srcs`);
  assert.ok(await page.isVisible(".translation-notice"));
  assert.equal(await accessibilityFaults(page), []);
  await switchTo(page, "ja");
  assert.is(page.url(), `${server.url}ja/pkg/defs.html#pack-srcs`);
  await switchTo(page, "en");
  assert.is(page.url(), `${server.url}pkg/defs.html#pack-srcs`);
});

test("the switcher works from a file, with JavaScript off", async ({ open, out }) => {
  const page = await open(pathToFileURL(join(out, "pkg/defs.html")).href, {
    javaScriptEnabled: false,
  });
  await switchTo(page, "zh-Hant");
  assert.match(await page.textContent("main"), "打包成封存檔案");
});

for (const [language, text, anchor] of [
  ["zh-Hant", "封存", "#pack"],
  ["zh-Hant", "包", "#pack"],
  ["ja", "ファイル", "#pack-srcs"],
  ["ja", "入れる", "#pack-srcs"],
]) {
  test(`search finds ${text} in the middle of a sentence`, async ({ open, server }) => {
    const page = await open(`${server.url}${language}/index.html`);
    await (await search(page, text)).click();
    await page.waitForURL(/defs\.html/);
    assert.is(page.url(), `${server.url}${language}/pkg/defs.html${anchor}`);
  });
}

test("markup in a catalogue does nothing, in the page or in search", async ({ open, server }) => {
  const page = await open(`${server.url}de/pkg/defs.html`);
  assert.match(await page.textContent("main"), `findme ${MARKUP} [link](javascript:window.ran=1)`);
  assert.match(await (await search(page, "findme")).textContent(), "<img");
  assert.is(await page.locator('img, a[href^="javascript:"]').count(), 0);
  assert.equal([await page.evaluate("window.ran"), page.errors], [undefined, []]);
});

test.run();

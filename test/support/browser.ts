import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { suite } from "uvu";

const BROWSERS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const TYPES = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

function findBrowser() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return (
    process.env.CHROMIUM ||
    folders.flatMap((folder) => BROWSERS.map((name) => join(folder, name))).find(existsSync)
  );
}

/**
 * A uvu suite whose context has `open(url, options)`, which gives a page in a new browser context. The page's
 * `errors` and `requested` addresses are recorded. Without a browser the tests are skipped, except in CI.
 */
export function browserSuite(name) {
  const tests = suite(name);
  const executablePath = findBrowser();
  if (!executablePath) {
    const remedy = "no browser found. Install Chromium, or set CHROMIUM to its path.";
    if (process.env.CI) throw new Error(`${name}: ${remedy}`);
    console.log(`Skipped the browser tests "${name}": ${remedy}`);
    return Object.assign(() => {}, tests, { run() {} });
  }

  let browser = null;
  tests.before((context) => {
    context.open = async (url, options = {}) => {
      const { chromium } = await import("playwright-core");
      browser ??= await chromium.launch({ executablePath });
      const page = await (
        await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options })
      ).newPage();
      Object.assign(page, { errors: [], requested: [] });
      page.on("pageerror", (error) => page.errors.push(error.message));
      page.on("request", (request) => page.requested.push(request.url()));
      await page.goto(url);
      return page;
    };
  });
  tests.after.each(() => Promise.all(browser?.contexts().map((context) => context.close()) ?? []));
  tests.after(() => browser?.close());
  return tests;
}

/** Serves a folder on loopback below `prefix`, as GitHub Pages does. Gives its `url`, and `close()`. */
export async function serveFolder(folder, prefix = "/") {
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname).replace(
      /\/$/,
      "/index.html",
    );
    const wanted = join(folder, path.slice(prefix.length));
    const found = path.startsWith(prefix) && statSync(wanted, { throwIfNoEntry: false })?.isFile();
    const file = found ? wanted : join(folder, "404.html");
    response.writeHead(found ? 200 : 404, {
      "content-type": TYPES[extname(file)] ?? "application/octet-stream",
    });
    response.end(existsSync(file) ? readFileSync(file) : "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  server.unref();
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${prefix}`, close };
}

/** What axe-core finds wrong with the page as it is now, a line for each element. */
export async function accessibilityFaults(page) {
  await page.evaluate((await import("axe-core")).default.source);
  const { violations } = await page.evaluate("axe.run()");
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html.slice(0, 200)}`),
  );
}

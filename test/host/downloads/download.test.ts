import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseNetrc } from "../../../src/host/downloads/credentials.ts";
import { download } from "../../../src/host/downloads/download.ts";
import { FetchError } from "../../../src/host/downloads/fetch-error.ts";
import { submoduleRemote } from "../../../src/host/downloads/git.ts";
import { proxyFor } from "../../../src/host/downloads/proxy.ts";
import { folderWith } from "../../support/files.ts";
import { clearNetworkSettings, serverWith } from "../../support/network.ts";

test.before.each(clearNetworkSettings);
test.after(clearNetworkSettings);

const failure = (promise) => promise.then(() => "no failure").catch((error) => error.message);
const basic = (login) => `Basic ${Buffer.from(login).toString("base64")}`;
const authorizations = ({ requests }) => requests.map(({ authorization }) => authorization);

/** Answers `/to/<address>` with a redirect there, `/denied` with 401, and all else with its path. */
function plain({ url }, response) {
  if (url.startsWith("/to/")) response.writeHead(302, { Location: url.slice(4) });
  if (url.startsWith("/denied")) response.writeHead(401);
  response.end(url);
}

function useNetrc(text) {
  process.env.NETRC = join(folderWith({ netrc: text }), "netrc");
}

test("a gzip encoding is undone, except for a file that is gzipped by its name", async () => {
  const bytes = gzipSync("contents");
  const { origin } = await serverWith((request, response) => {
    if (request.url.startsWith("/to/")) return plain(request, response);
    response.writeHead(200, { "Content-Encoding": "gzip" }).end(bytes);
  });
  for (const path of ["/a.tar.gz", "/a.tgz?token=1", "/to//a.tar.gz"]) {
    assert.equal(await download(origin + path), bytes, path);
  }
  assert.is(String(await download(`${origin}/source.json`)), "contents");
});

test("the credentials in an address follow a redirect only within their own origin", async () => {
  const [first, second] = [await serverWith(plain), await serverWith(plain)];
  const address = `http://m%C3%BC:p%40ss@127.0.0.1:${first.port}/to//to/${second.origin}/end`;
  assert.is(String(await download(address)), "/end");
  assert.equal(authorizations(first), [basic("mü:p@ss"), basic("mü:p@ss")]);
  assert.equal(authorizations(second), [undefined]);
});

test("each host of a redirect gets its own login from .netrc, and never the default", async () => {
  const [first, second] = [await serverWith(plain), await serverWith(plain)];
  const address = `${first.origin}/to/http://localhost:${second.port}/end`;
  useNetrc("machine 127.0.0.1 login a password one\ndefault login any password secret");
  await download(address);
  useNetrc("machine LocalHost login b password two");
  await download(address);
  assert.equal(authorizations(first), [basic("a:one"), undefined]);
  assert.equal(authorizations(second), [undefined, basic("b:two")]);
});

test(".netrc may have comments, quotes, macros and entries over several lines", () => {
  const logins = parseNetrc(`# machine commented login no
machine a.org\r
  login ann account sales # password wrong
  password "two \\"words\\""
macdef init
machine macro.org login no

machine b.org password #hash login default
machine a.org login second password second
default login any password any`);
  assert.equal(Object.fromEntries(logins), {
    "a.org": { login: "ann", password: 'two "words"' },
    "b.org": { login: "default", password: "#hash" },
  });
});

test("no message has a password", async () => {
  const { origin, port } = await serverWith(plain);
  useNetrc("machine 127.0.0.1 login a password hunter2");
  const messages = [
    await failure(download(`http://a:hunter2@127.0.0.1:${port}/denied`)),
    await failure(download(`${origin}/denied?token=hunter2`)),
    await failure(download(`http://a:hunter2/x@127.0.0.1:${port}/denied`)),
    await failure(download(`http://a:hunter2@127.0.0.1:${port}/to/ftp://a:hunter2@localhost`)),
    new FetchError("git failed: cannot reach 'https://a:hunter2@localhost/x'").message,
    new FetchError("git failed: bad proxy 'a:hunter2@localhost:x'").message,
  ];
  for (const message of messages) {
    assert.match(message, /127\.0\.0\.1|localhost/);
    assert.not.match(message, "hunter2");
  }
  assert.match(messages[0], "HTTP 401 (a login for 127.0.0.1 can stand in .netrc)");
});

test("a redirect may neither go on for ever nor lead to a file", async () => {
  const circle = await serverWith((_, response) =>
    response.writeHead(301, { Location: "/" }).end(),
  );
  assert.match(await failure(download(circle.origin)), "redirects more than 20 times");

  const { origin } = await serverWith(plain);
  const file = join(folderWith({ own: "text" }), "own");
  assert.match(await failure(download(`${origin}/to/file://${file}`)), "to no https or http");
});

test("http goes through HTTP_PROXY with the proxy's login, unless NO_PROXY has the host", async () => {
  const target = await serverWith(plain);
  const proxy = await serverWith((_, response) => response.end("by proxy"));
  process.env.HTTP_PROXY = `me:pass@127.0.0.1:${proxy.port}`;
  assert.is(String(await download(`${target.origin}/x`)), "by proxy");
  assert.is(proxy.requests[0].url, `${target.origin}/x`);
  assert.is(proxy.requests[0]["proxy-authorization"], basic("me:pass"));

  process.env.NO_PROXY = "localhost, 127.0.0.1";
  assert.is(String(await download(`${target.origin}/x`)), "/x");
  assert.not("proxy-authorization" in target.requests[0]);
});

test("https asks HTTPS_PROXY for a tunnel, which is not told the server's login", async () => {
  const target = await serverWith(plain);
  const proxy = await serverWith(plain);
  const tunnels = [];
  proxy.server.on("connect", ({ url, headers }, socket) => {
    tunnels.push([url, headers["proxy-authorization"], headers.authorization]);
    socket.end("HTTP/1.1 407 Proxy Authentication Required\r\n\r\n");
  });
  process.env.https_proxy = `http://me:hunter2@127.0.0.1:${proxy.port}`;
  const message = await failure(download(`https://a:b@127.0.0.1:${target.port}/x`));
  assert.match(message, `the proxy 127.0.0.1:${proxy.port} wants another user and password`);
  assert.not.match(message, "hunter2");
  assert.equal(tunnels, [[`127.0.0.1:${target.port}`, basic("me:hunter2"), undefined]]);
});

test("NO_PROXY names hosts with what is below them, ports, or everything", () => {
  const isDirect = (address, NO_PROXY) =>
    proxyFor(new URL(address), { HTTPS_PROXY: "proxy.invalid:1", NO_PROXY }) === undefined;
  const direct = ["a.test", "b.a.test", ".a.test", "*.a.test", "x,A.test", "a.test:443", "*"];
  for (const list of direct) assert.ok(isDirect("https://b.a.test", list), list);
  for (const list of ["", "a.test:80", ".b.a.test", "st", "b.a"]) {
    assert.not(isDirect("https://b.a.test", list), list);
  }
  assert.ok(isDirect("https://[::1]:8443", "::1"));
  assert.ok(isDirect("http://b.a.test", ""));

  const socks = { HTTPS_PROXY: "socks5://me:hunter2@proxy.invalid" };
  assert.throws(
    () => proxyFor(new URL("https://a.test"), socks),
    ({ message }) => message === "HTTPS_PROXY is not an http or https address",
  );
});

test("a submodule's relative address stays on its parent's host", () => {
  assert.is(submoduleRemote("https://h.test/t/a.git", "../b.git"), "https://h.test/t/b.git");
  assert.is(submoduleRemote("git@h.test:t/a.git/", "../../u/b"), "git@h.test:u/b");
  assert.is(submoduleRemote("https://h.test/a", "../../../o.test/b"), "https://h.test/o.test/b");
  assert.throws(() => submoduleRemote("https://h.test/a", "/srv/own"), /not on the network/);
});

test.run();

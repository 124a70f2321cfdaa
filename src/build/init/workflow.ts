/** The GitHub workflow that deploys the HTML site to Pages. */
import { relative, sep } from "node:path";
import { UsageError } from "../../base/problem.ts";
import { gitFoldersAround } from "../../host/git/folder.ts";
import type { NewFile } from "../../output/create.ts";

const ACTION = /^\w[\w.-]*(\/[\w.-]+)+@[\w./-]+$/;

/** `action` says where bzldoc's action is taken from. */
export function workflowFile(action: string, workspace: string): NewFile {
  if (!ACTION.test(action)) {
    throw new UsageError(`--workflow takes OWNER/REPO@REF, not '${action}'`, {
      hint: "Name the GitHub repository that you take bzldoc from, and a tag or commit of it.",
    });
  }
  const root = gitFoldersAround(workspace)?.top ?? workspace;
  const folder = relative(root, workspace).replaceAll(sep, "/");
  return { root, path: ".github/workflows/docs.yml", text: workflowText(action, folder) };
}

/** The format and folder are given, since the configuration's may be those of checked-in pages. */
function workflowText(action: string, folder: string): string {
  const workspaceLine = folder === "" ? "" : `\n          workspace: ${asYamlText(folder)}`;
  return `name: Docs
on:
  push:
    branches: ["**"]
permissions:
  contents: read
  pages: write
  id-token: write
jobs:
  deploy:
    if: github.ref_name == github.event.repository.default_branch
    # Each run deploys the whole site, so a waiting run may give way to a newer one.
    concurrency: pages
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: \${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v5
      - id: pages
        uses: actions/configure-pages@v5
      - uses: ${action}
        with:${workspaceLine}
          out: _site
          base-url: \${{ steps.pages.outputs.base_url }}
          args: --format=html
      - uses: actions/upload-pages-artifact@v5
      - id: deployment
        uses: actions/deploy-pages@v5
`;
}

/** GitHub evaluates `${{` even inside quotes, so that is written as an expression that gives it. */
function asYamlText(text: string): string {
  return JSON.stringify(text.replace(/\$\{\{/g, (opening) => `${opening} '${opening}' }}`));
}

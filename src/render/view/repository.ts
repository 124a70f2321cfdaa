/** The links from a page to the project's repository: its source, and its issue tracker. */

import { encodePath, safeUrl, sourceLink } from "../../link/urls.ts";
import { fill } from "../words.ts";
import type { PageContext } from "./context.ts";

export function sourceUrlOf(
  path: string,
  line: number | undefined,
  { site }: PageContext,
): string | undefined {
  // The pattern of source links is that of the project's own repository.
  if (site.linker.bazelModules.ownerOf(path)?.dependency) return undefined;
  return sourceLink(site.options.sourceUrl, path, line);
}

/** Opens an issue whose title names `subject`. */
export function issueUrlOf(subject: string, { site, words }: PageContext): string | undefined {
  const { issuesUrl } = site.options;
  if (!issuesUrl) return undefined;

  // In a query, a plus would be read as a space.
  const title = encodePath(fill(words.issueTitle, { name: subject })).replaceAll("+", "%2B");
  return safeUrl(issuesUrl.replaceAll("{title}", () => title));
}

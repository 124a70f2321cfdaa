/** Reads the MyST of a guide. */
import { type MarkupContext, MarkupReader } from "./markup.ts";

/** The guide's text as GitHub-flavoured Markdown. One that has no MyST is left as it is. */
export function readGuideMarkup(
  guide: { readonly path: string; readonly markdown: string },
  context: MarkupContext,
): string {
  if (!/\}`|:::|``` *\{/.test(guide.markdown)) return guide.markdown;
  return new MarkupReader(guide.path, context).read({ markdown: guide.markdown }).markdown;
}

/** The question that the linker is asked, and its answer. */
import type { DocSymbol } from "../model/documentation.ts";
import type { Page } from "./pages.ts";

/** Where a text stands. */
export interface Scope {
  readonly page: Page;
  readonly symbol?: DocSymbol;
}

export interface ScopedText extends Scope {
  readonly markdown: string;
}

export type LinkTarget =
  | { readonly page: Page; readonly anchor?: string }
  | { readonly url: string }
  /** A workspace file to copy into the site. */
  | { readonly asset: string };

export type LinkFault = "name" | "anchor" | "file" | "scheme";

/**
 * With no target the link is shown as its text. A link may have a fault and still lead to the right
 * page, and one that has no target may still be no fault of its author.
 */
export interface Resolution {
  readonly target?: LinkTarget;
  readonly fault?: LinkFault;
}

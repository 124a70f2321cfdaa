/** The addresses that the quick parser knows how to make links of. */
import type { PhrasingContent, Text } from "mdast";
import { UNSURE } from "./quick-lines.ts";

export const LOOKS_LIKE_ADDRESS = /https?:\/\/|www\.|@(?<=[\w.+-]@)(?=[\w-]*\.)/i;

const NAME = String.raw`[a-z\d][a-z\d-]*`;
const PORT_AND_PATH = String.raw`(?::\d+)?(?:[/#](?:[\w./#%=?+:-]*[a-zA-Z\d/])?)?`;

export const BARE_URL = new RegExp(
  String.raw`https?://${NAME}(?:\.${NAME})*${PORT_AND_PATH}(?=["'.,:;)]*(?:[ \n]|$))`,
  "y",
);
export const BRACKETED_URL = /<([a-z][a-z\d+.-]{1,30}:[\w./#%=?+:-]+)>/y;
const URL_IN_TEXT = new RegExp(
  String.raw`(?<=^|[ \n"'([])https?://${NAME}(?:\.${NAME})+${PORT_AND_PATH}(?=["'.,:;)\]]*(?:[ \n]|$))`,
);

/**
 * remark-gfm looks for addresses once more in the finished text, and so finds one that stands in
 * brackets, as in a list of strings. The nodes that it makes then have no positions.
 */
export function withAddressesLinked(nodes: PhrasingContent[]): PhrasingContent[] {
  if (!nodes.some(mayHoldAddress)) return nodes;
  return withoutAddresses(
    nodes.flatMap((node) => (mayHoldAddress(node) ? split(node as Text) : node)),
  );
}

/** For the text of a node that may yet turn out to stand in a link, where no address counts. */
export function withoutAddresses(nodes: PhrasingContent[]): PhrasingContent[] {
  if (nodes.some(mayHoldAddress)) throw UNSURE;
  return nodes;
}

function mayHoldAddress(node: PhrasingContent): boolean {
  return node.type === "text" && LOOKS_LIKE_ADDRESS.test(node.value);
}

/** Around its first address. */
function split({ value }: Text): PhrasingContent[] {
  const match = URL_IN_TEXT.exec(value);
  if (!match) throw UNSURE;

  const [url] = match;
  return [
    ...textOf(value.slice(0, match.index)),
    { type: "link", title: null, url, children: textOf(url) },
    ...textOf(value.slice(match.index + url.length)),
  ];
}

function textOf(value: string): Text[] {
  return value ? [{ type: "text", value }] : [];
}

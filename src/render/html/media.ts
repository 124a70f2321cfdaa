/**
 * Shows the images and videos of an author's text. Pages make no outside request, so a picture from
 * another site becomes a link to it, and so does any video.
 */
import type { Element } from "hast";
import type { Scope } from "../../link/linker.ts";
import { fileNameOf } from "../../link/pages.ts";
import { splitUrl } from "../../link/urls.ts";
import { type Theme, themeOfAddress, themeOfMedia } from "../../markdown/image-theme.ts";
import type { PageContext } from "../view/context.ts";
import { element, elementsWithin, textNode } from "./elements.ts";

export interface MediaPlace {
  readonly context: PageContext;
  readonly scope: Scope;
  /** One link cannot stand in another. */
  readonly inLink: boolean;
}

export function fitImage({ properties }: Element, place: MediaPlace): Element {
  const { context, scope } = place;
  const { src = "", alt = "" } = properties;
  const { target } = context.site.linker.resolve(String(src), scope, true);
  const url = context.urlOf(target);

  const theme = themeOfAddress(String(src));
  const className = theme && [`${theme}-only`];
  if (target && "asset" in target) {
    return element("img", { ...properties, src: url, alt, className });
  }
  return linkInstead(String(alt || url || ""), url, place, className);
}

/**
 * Turns the sources of a `<picture>` into one image for each theme. A browser would choose among
 * them by the system's theme, whatever the reader has chosen on the page.
 */
export function imagesOfPicture(picture: Element): Element[] | undefined {
  const within = elementsWithin(picture);
  const image = within.find(({ tagName }) => tagName === "img");
  if (!image) return undefined;

  const sourceFor = (theme: Theme): unknown => {
    const source = within.find(({ properties }) => themeOfMedia(`${properties.media}`) === theme);
    return source?.properties.srcSet ?? image.properties.src;
  };
  if (sourceFor("light") === sourceFor("dark")) return [image];

  return (["light", "dark"] as const).map((theme) => {
    const src = `${String(sourceFor(theme)).replace(/#.*/, "")}#gh-${theme}-mode-only`;
    return element("img", { ...image.properties, src });
  });
}

/** Undefined for a video that names no file. */
export function fitVideo(video: Element, place: MediaPlace): Element | undefined {
  const src = [video, ...elementsWithin(video)].map((each) => each.properties.src).find(Boolean);
  if (!src) return undefined;

  const url = place.context.urlOfLink(String(src), place.scope);
  const label = video.properties.title ?? fileNameOf(splitUrl(String(src)).path);
  return linkInstead(String(label), url, place);
}

function linkInstead(
  label: string,
  url: string | undefined,
  { inLink }: MediaPlace,
  classes: readonly string[] = [],
): Element {
  const href = inLink ? undefined : url;
  const className = ["remote-image", ...classes];
  return element(href ? "a" : "span", { className, href }, [textNode(label)]);
}

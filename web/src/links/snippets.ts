import { baseAddress } from "./address";

const attribute = (text: string): string => text.replace(/[&"<>]/g, (c) => `&#${c.charCodeAt(0)};`);
const beside = (name: string): string => attribute(new URL(name, baseAddress()).href);
const titled = (title: string | undefined): string => `title="${attribute(title || "Live Credence study")}"`;

export const IFRAME_LABEL = "As an iframe, for any course page";
export const ELEMENT_LABEL = "As an element, which fits its height";

// Room for a warning or two, which come and go as a student works.
const SPARE_HEIGHT = 80;

/** `height` is what the demo was measured at. */
export const iframeSnippet = (title: string | undefined, packet: string, height: number): string =>
  `<iframe ${titled(title)} sandbox="allow-scripts allow-popups allow-popups-to-escape-sandbox" loading="lazy" width="100%" height="${height + SPARE_HEIGHT}" style="border:0" src="${beside("credence.html")}#${packet}"></iframe>`;

export const elementSnippet = (title: string | undefined, packet: string): string =>
  `<script src="${beside("embed.js")}" defer></script>\n<credence-study ${titled(title)} study="${packet}"></credence-study>`;

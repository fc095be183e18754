import type { Series } from "./charts/series";
import { download, fileName } from "./files";

const SVG = "http://www.w3.org/2000/svg";
const PAINT = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-dasharray",
  "opacity",
  "marker-end",
  "text-anchor",
  "font-size",
  "font-weight",
  "vector-effect",
];
const MARGIN = 12;
const LINE = 18;

function element(name: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.textContent = text;
  return made;
}

/** A copy that needs no style sheet, in the colours now on screen. */
function painted(original: Element): Element {
  const copy = original.cloneNode(true) as Element;
  const originals = [original, ...original.querySelectorAll("*")];
  for (const [i, part] of [copy, ...copy.querySelectorAll("*")].entries()) {
    const style = getComputedStyle(originals[i] as Element);
    for (const name of ["class", "style", "tabindex", "role"]) part.removeAttribute(name);
    // A computed reference may carry the page's address, which is no use in a file.
    for (const name of PAINT)
      part.setAttribute(name, style.getPropertyValue(name).replace(/url\("[^#]*(#[^"]*)"\)/, "url($1)"));
    if (part.localName === "style" || style.opacity === "0") part.remove();
  }
  return copy;
}

/** A chart's frame, widened to the labels that stick out. Its bounding box would count what is clipped away. */
function frameOf(chart: Element): DOMRect {
  const frame = chart.getBoundingClientRect();
  const parts = [frame, ...[...chart.querySelectorAll("text")].map((text) => text.getBoundingClientRect())];
  const left = Math.min(...parts.map((part) => part.left));
  return new DOMRect(left - frame.left, 0, Math.max(...parts.map((part) => part.right)) - left, frame.height);
}

export type Picture = { title: string; drawing: SVGGraphicsElement; legend?: Series[] };

function standalone({ title, drawing, legend = [] }: Picture): { text: string; width: number; height: number } {
  const root = drawing.ownerSVGElement ?? drawing;
  const box = root === drawing ? frameOf(root) : drawing.getBBox();
  const copy = painted(root);
  copy.querySelector(":scope > g[data-scene]")?.removeAttribute("transform");
  const colour = (value: string): string => {
    const probe = Object.assign(document.createElement("i"), { hidden: true });
    probe.style.color = value;
    document.body.append(probe);
    const resolved = getComputedStyle(probe).color;
    probe.remove();
    return resolved;
  };
  const [width, top] = [Math.ceil(Math.max(box.width, 8 * title.length)) + 2 * MARGIN, MARGIN + 1.5 * LINE];
  const height = Math.ceil(top + box.height + LINE * legend.length + 2 * MARGIN);
  const page = element("svg", {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": "Inter, system-ui, sans-serif",
    "font-size": 12,
    fill: colour("var(--ink)"),
  });
  const content = element("g", { transform: `translate(${MARGIN - box.x} ${top - box.y})` });
  content.append(...copy.children);
  page.append(
    element("rect", { width, height, fill: colour("var(--surface)") }),
    element("text", { x: MARGIN, y: MARGIN + 13, "font-size": 14, "font-weight": 600 }, title),
    content,
  );
  for (const [k, { name, stroke, strokeWidth, strokeDasharray = "none", hatched }] of legend.entries()) {
    const y = top + box.height + MARGIN + LINE * k;
    const look = hatched
      ? { stroke: "url(#chart-hatch)", "stroke-width": 10 }
      : { stroke: colour(stroke), "stroke-width": strokeWidth };
    page.append(
      element("path", { d: `M${MARGIN} ${y}h26`, "stroke-dasharray": strokeDasharray, ...look }),
      element("text", { x: MARGIN + 32, y: y + 4 }, name),
    );
  }
  // XML has no way to write most control characters.
  const text = new XMLSerializer().serializeToString(page).replace(/[^\P{Cc}\t\n\r]/gu, "\ufffd");
  return { text, width, height };
}

export async function savePicture(picture: Picture, format: "svg" | "png"): Promise<void> {
  const { text, width, height } = standalone(picture);
  const name = fileName(picture.title, format);
  if (format === "svg") return download(name, text, "image/svg+xml");
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
  await image.decode();
  const scale = Math.min(2, 8000 / Math.max(width, height));
  const canvas = Object.assign(document.createElement("canvas"), { width: width * scale, height: height * scale });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => blob && download(name, blob, "image/png"));
}

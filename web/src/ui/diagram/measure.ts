// SVG text neither wraps nor clips, so a box's labels are measured in the page's own font before they are drawn.

/** A font's weight and size, as in the style sheet. */
export type Font = `${number} ${number}px`;

export const BODY: Font = "400 12px";
export const STRONG: Font = "600 12px";
export const TITLE: Font = "600 12.5px";

const MOST_REMEMBERED = 20_000;
const widths = new Map<string, number>();
let pen: { context: CanvasRenderingContext2D | null; family: string } | undefined;

export function widthOf(text: string, font: Font): number {
  // Diagrams use figures of one width.
  const figures = text.replace(/\d/g, "0");
  let width = widths.get(font + figures);
  if (width === undefined) {
    pen ??= {
      context: document.createElement("canvas").getContext("2d"),
      family: getComputedStyle(document.body).fontFamily,
    };
    if (pen.context) pen.context.font = `${font} ${pen.family}`;
    width = pen.context?.measureText(figures).width ?? 8 * text.length;
    if (widths.size > MOST_REMEMBERED) widths.clear();
    widths.set(font + figures, width);
  }
  return width;
}

/** The most letters from the start of a text that fit before an ending. */
function startThatFits(text: string, room: number, font: Font, ending: string): string {
  const letters = [...text];
  let [low, high] = [0, Math.min(letters.length, room)];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (widthOf(letters.slice(0, middle).join("") + ending, font) <= room) low = middle;
    else high = middle - 1;
  }
  return letters.slice(0, low).join("");
}

/** The text, cut with an ellipsis if it is wider than the room. */
export function fitText(text: string, room: number, font: Font): string {
  return widthOf(text, font) <= room ? text : `${startThatFits(text, Math.floor(room), font, "…").trimEnd()}…`;
}

/** The text on two lines, broken between words where it can be. */
export function inTwoLines(text: string, room: number, font: Font): string[] {
  if (widthOf(text, font) <= room) return [text];
  const start = startThatFits(text, Math.floor(room), font, "");
  const first = /^.+[\s_-]/.exec(start)?.[0] ?? start;
  return [first.trimEnd(), fitText(text.slice(first.length), room, font)];
}

const GAP = 5;
const SHORTEST_BAR = 24;
const LONGEST_NAME = 76;
const LONGEST_RANGE_BESIDE_A_BAR = 78;

export type Line = { name: string; range: string };

/**
 * Shares a box's inner width among names, bars and ranges. All its bars are equally long, so that they compare.
 * A range in powers of ten takes the bar's room, and its bar would be too short to see.
 */
export function shareWidth(
  room: number,
  lines: Line[],
): { start: number; width: number; lines: (Line & { bar: boolean })[] } {
  const hasBar = ({ range }: Line): boolean => widthOf(range, BODY) <= LONGEST_RANGE_BESIDE_A_BAR;
  const ranges = Math.max(
    ...[{ name: "", range: "00–00 %" }, ...lines.filter(hasBar)].map(({ range }) => widthOf(range, BODY)),
  );
  const longest = Math.max(24, ...lines.map(({ name }) => widthOf(name, STRONG)));
  const names = Math.min(longest, LONGEST_NAME, room - ranges - SHORTEST_BAR - 2 * GAP);
  return {
    start: names + GAP,
    width: room - names - ranges - 2 * GAP,
    lines: lines.map((line) => ({
      range: line.range,
      name: fitText(line.name, hasBar(line) ? names : room - widthOf(line.range, BODY) - GAP, STRONG),
      bar: hasBar(line),
    })),
  };
}

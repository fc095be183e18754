const LETTER = 7.3;
const MARGIN = 13;
const SHORTEST_BAR = 18;

/** The width that a box keeps for a text and the gaps beside it. SVG text cannot be measured before it is drawn. */
export const roomFor = (letters: number): number => Math.ceil(MARGIN + LETTER * letters);

/**
 * One width for all the bars of a box, so that they compare, and which ranges leave room for a bar.
 * A range in powers of ten takes the bar's room, and its bar would be too short to see.
 */
export function fitBars(room: number, ranges: string[]): { width: number; fits(range: string): boolean } {
  const fits = (range: string): boolean => range.length < 12 && room - roomFor(range.length) >= SHORTEST_BAR;
  return { width: room - roomFor(Math.max(8, ...ranges.filter(fits).map(({ length }) => length))), fits };
}

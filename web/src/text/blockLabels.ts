// Matches the labels that were copied with a block to a table's rows and columns.

const fold = (text: string): string => text.normalize("NFKC").replace(/[\s_]/g, "").toLowerCase();

/** Something that a table's lines run through: its own states, or those of one cause. */
export type Axis = { name: string; states: string[] };

/** Labels beside or above the numbers: for each line of numbers one label of each level, and each level's title. */
export type Labels = { titles: string[]; lines: string[][] };

/** Each level's labels, down the lines. A blank repeats the label before, as in merged cells. */
function levelsOf({ lines }: Labels): string[][] {
  return (lines[0] ?? []).map((_, level) => {
    let last = "";
    return lines.map((line) => {
      last = fold(line[level] ?? "") || last;
      return last;
    });
  });
}

const stateOf = ({ name, states }: Axis, label: string): number =>
  states.findIndex((state) => [state, `${name}=${state}`, `${name}:${state}`, `${state},%`].map(fold).includes(label));

/** Whether any label is a state of one of the axes. */
export const namesAState = (labels: Labels, axes: Axis[]): boolean =>
  levelsOf(labels).some((level) => level.some((label) => axes.some((axis) => stateOf(axis, label) >= 0)));

/**
 * The position of each labelled line, the last axis varying fastest, if every line names a different one.
 * A level belongs to the axis that its title names, or else to the first whose states it holds.
 */
export function placesOf(labels: Labels, axes: Axis[]): number[] | undefined {
  const levels = levelsOf(labels);
  const titled = (axis: Axis, level: number): boolean =>
    [axis.name, `If ${axis.name} is`].map(fold).includes(fold(labels.titles[level] ?? ""));
  const taken = new Set<number>();
  let places = labels.lines.map(() => 0);
  for (const axis of axes) {
    const fitting = [...levels.keys()].filter(
      (level) => !taken.has(level) && levels[level]?.every((label) => stateOf(axis, label) >= 0),
    );
    const level =
      fitting.find((one) => titled(axis, one)) ?? fitting.find((one) => !axes.some((other) => titled(other, one)));
    if (level === undefined) return undefined;
    taken.add(level);
    places = places.map((place, line) => place * axis.states.length + stateOf(axis, levels[level]?.[line] ?? ""));
  }
  return axes.length > 0 && new Set(places).size === places.length ? places : undefined;
}

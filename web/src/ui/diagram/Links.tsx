import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { plainPath, routerFor } from "./route";
import type { Edge, Placed } from "./shapes";

// Beyond this many, only the selected box's links are led around the others.
const MOST_ROUTED = 2000;

type Props = {
  edges: Edge[];
  boxes: Placed[];
  /** A box that is being dragged. Its links are plain curves until it is put down. */
  dragged: Placed | undefined;
  selected: string | undefined;
  /** An arrowhead needs a path of its own, which a large diagram affords only for the boxes that this passes. */
  inDetail(box: Placed): boolean;
};

export function Links({ edges, boxes, dragged, selected, inDetail }: Props): JSX.Element {
  const index = useMemo(() => new Map(boxes.map((box) => [box.id, box])), [boxes]);
  const route = useMemo(() => routerFor(boxes), [boxes]);
  const paths = useMemo((): string[] => [], [route, edges]);
  const [single, rest]: [JSX.Element[], string[]] = [[], []];
  for (const [e, { from, to, style = "arrow" }] of edges.entries()) {
    const [start, end] = [from, to].map((id) => (id === dragged?.id ? dragged : index.get(id)));
    if (!start || !end) continue;
    const near = from === selected || to === selected;
    const routed = start !== dragged && end !== dragged && (near || edges.length <= MOST_ROUTED);
    if (routed) paths[e] ??= route(start, end, e);
    const path = (routed && paths[e]) || plainPath(start, end);
    if (near || style === "dashed" || inDetail(end))
      single.push(<path key={e} class={`edge ${style}${near ? " near" : ""}`} d={path} />);
    else rest.push(path);
  }
  return (
    <g>
      <path class="edge faint" d={rest.join("")} />
      {single}
    </g>
  );
}

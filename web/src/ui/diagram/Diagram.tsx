import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { own } from "../../model/records";
import type { Position } from "../../model/types.generated";
import { Button, IconButton } from "../controls/Button";
import { SavePicture } from "../SaveButtons";
import { useMay, usePlace } from "../setting";
import { followDrag } from "./drag";
import { arrange, type Box, type Edge, edgePath, extentOf, type Placed } from "./layout";
import { panZoom } from "./panZoom";
import { Viewport } from "./viewport";

type Props = {
  label: string;
  /** Keep `boxes` and `edges` the same objects while the structure is the same. */
  boxes: Box[];
  edges: Edge[];
  positions: Record<string, Position> | undefined;
  selected: string | undefined;
  /** When this changes, the diagram is fitted to its frame again. */
  view?: string;
  /** Draws a box with its top left corner at the origin. */
  draw(id: string): ComponentChildren;
  /** Receives every box's position after a drag, and none to lay out afresh. Without it the boxes stay put. */
  onPlace?(positions: Record<string, Position> | undefined): void;
  onLink(from: string, to: string): void;
  tools?: ComponentChildren;
};

// Above this, boxes out of view or too small to read are drawn as plain outlines, all in one path.
const MANY = 80;

function place(boxes: Box[], edges: Edge[], positions: Props["positions"]): Placed[] {
  const fixed = boxes.map((box) => own(positions, box.id));
  if (!fixed.some(Boolean)) return arrange(boxes, edges).map((centre, i) => ({ ...(boxes[i] as Box), ...centre }));
  // Boxes added to a diagram arranged by hand line up below it.
  const bottom = boxes.reduce((y, box, i) => Math.max(y, (fixed[i]?.y ?? -Infinity) + box.height / 2), -Infinity);
  let x = fixed.reduce((least, centre) => Math.min(least, centre?.x ?? Infinity), Infinity);
  return boxes.map((box, i) => {
    const centre = fixed[i] ?? { x, y: bottom + 30 + box.height / 2 };
    if (!fixed[i]) x += box.width + 16;
    return { ...box, ...centre };
  });
}

/** Boxes and edges with automatic layout, pan, zoom, drag, and linking by dragging from a box's handle. */
export function Diagram(props: Props): JSX.Element {
  const { label, boxes, edges, positions, selected, draw, onLink, tools, view } = props;
  const [editable, where] = [useMay("everything"), usePlace()];
  const onPlace = editable ? props.onPlace : undefined;
  const [saving, setSaving] = useState(false);
  const viewport = useMemo(() => new Viewport(), []);
  const background = useMemo(() => panZoom(viewport, where === "embed"), [viewport, where]);
  const resting = useMemo(() => place(boxes, edges, positions), [boxes, edges, positions]);
  const [dragged, setDragged] = useState<Placed>();
  const [link, setLink] = useState<string>();
  const placed = useMemo(() => resting.map((box) => (box.id === dragged?.id ? dragged : box)), [resting, dragged]);
  const latest = useRef(resting);
  latest.current = resting;

  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => {
      viewport.measure();
      if (!viewport.moved) viewport.fit(latest.current);
    });
    if (viewport.element) observer.observe(viewport.element);
    return () => observer.disconnect();
  }, [viewport]);
  useLayoutEffect(() => viewport.fit(latest.current), [viewport, view]);
  useLayoutEffect(() => void (viewport.moved || viewport.fit(resting)), [viewport, resting]);
  useLayoutEffect(() => {
    const box = latest.current.find(({ id }) => id === selected);
    if (box) viewport.reveal(box);
  }, [viewport, selected, view]);

  const settle = (moved: Placed): void => {
    viewport.moved = true;
    const centres = resting.map((box) => (box.id === moved.id ? moved : box));
    onPlace?.(Object.fromEntries(centres.map(({ id, x, y }) => [id, { x: Math.round(x), y: Math.round(y) }])));
  };
  const dragBox = (press: PointerEvent, box: Placed): void => {
    // On a touch screen only the selected box moves, so that a finger can pan from anywhere.
    if (!onPlace || (press.pointerType === "touch" && box.id !== selected)) return;
    press.stopPropagation();
    let moved = box;
    followDrag(press, {
      move(dx, dy) {
        moved = { ...box, x: box.x + dx / viewport.zoom, y: box.y + dy / viewport.zoom };
        setDragged(moved);
      },
      end() {
        setDragged(undefined);
        settle(moved);
      },
    });
  };
  const dragLink = (press: PointerEvent, from: Placed): void => {
    press.stopPropagation();
    followDrag(press, {
      move(_dx, _dy, event) {
        const { x, y } = viewport.locate(event);
        setLink(`M${from.x} ${from.y + from.height / 2}L${x} ${y}`);
      },
      end(event) {
        setLink(undefined);
        const { x, y } = viewport.locate(event);
        const to = resting.findLast(
          (box) => Math.abs(box.x - x) <= box.width / 2 && Math.abs(box.y - y) <= box.height / 2,
        );
        if (to && to !== from) onLink(from.id, to.id);
      },
    });
  };
  const nudge = (event: KeyboardEvent, box: Placed): void => {
    const [dx, dy] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key] ?? [];
    if (!event.shiftKey || dx === undefined || dy === undefined) return;
    event.preventDefault();
    settle({ ...box, x: box.x + 16 * dx, y: box.y + 16 * dy });
  };

  const wholeScene = async (): Promise<{ drawing: SVGGElement }> => {
    // A large diagram is drawn in full for as long as it takes to copy it.
    setSaving(true);
    await new Promise(requestAnimationFrame);
    setTimeout(() => setSaving(false));
    return { drawing: viewport.element?.querySelector(".scene") as SVGGElement };
  };
  const naturalHeight = useMemo(() => extentOf(resting).height, [resting]);
  const many = placed.length > MANY && !saving && where !== "report";
  const inDetail = many ? viewport.inDetail : () => true;
  const detailed = placed.filter(inDetail);
  const outlines = useMemo(
    () =>
      many &&
      placed
        .map(({ x, y, width, height }) => `M${x - width / 2} ${y - height / 2}h${width}v${height}h${-width}z`)
        .join(""),
    [many, placed],
  );
  const lines = useMemo(() => edgeLines(edges, placed, selected, many), [placed, edges, selected, many]);

  return (
    <div class="diagram" style={{ "--natural-height": `${naturalHeight}px` }}>
      <div class="row diagram-tools">
        {tools}
        {detailed.length === 0 && <span class="hint">Double-click to zoom in.</span>}
        <span class="row actions">
          {positions && onPlace && (
            <Button
              quiet
              onClick={() => {
                viewport.moved = false;
                onPlace?.(undefined);
              }}
            >
              Tidy
            </Button>
          )}
          <SavePicture what={label} picture={wholeScene} />
          <IconButton icon="minus" label="Zoom out" onClick={() => viewport.zoomBy(1 / 1.3)} />
          <IconButton icon="plus" label="Zoom in" onClick={() => viewport.zoomBy(1.3)} />
          <IconButton icon="fit" label="Fit to view" onClick={() => viewport.fit(resting)} />
        </span>
      </div>
      {/* biome-ignore lint/a11y/useSemanticElements: an SVG cannot be a fieldset */}
      <svg
        class="canvas"
        role="group"
        aria-label={label}
        ref={(element) => {
          viewport.element = element;
        }}
        {...background}
        onDblClick={(event) => viewport.zoomBy(Math.max(1, 1 / viewport.zoom), event)}
      >
        <Markers />
        <g class="scene" data-scene transform={viewport.transform}>
          <g>{lines}</g>
          {outlines && <path class="frame outlines" d={outlines} />}
          {detailed.map((box) => (
            // biome-ignore lint/a11y/noStaticElementInteractions: the buttons inside take the focus
            <g
              key={box.id}
              class={box.id === selected ? "box selected" : "box"}
              transform={`translate(${box.x - box.width / 2} ${box.y - box.height / 2})`}
              onPointerDown={(event) => dragBox(event, box)}
              onKeyDown={(event) => nudge(event, box)}
              onFocusIn={({ target }) => (target as Element).matches(":focus-visible") && viewport.reveal(box)}
            >
              {draw(box.id)}
              {editable && (
                <circle
                  class="handle"
                  cx={box.width / 2}
                  cy={box.height + 2}
                  r={6}
                  onPointerDown={(event) => dragLink(event, box)}
                >
                  <title>Drag to another box to link them</title>
                </circle>
              )}
            </g>
          ))}
          {link && <path class="edge arrow near" d={link} />}
        </g>
      </svg>
    </div>
  );
}

function edgeLines(edges: Edge[], placed: Placed[], selected: string | undefined, many: boolean): JSX.Element[] {
  const index = new Map(placed.map((box) => [box.id, box]));
  const [single, rest]: [JSX.Element[], string[]] = [[], []];
  for (const [e, { from, to, style = "arrow" }] of edges.entries()) {
    const [start, end, near] = [index.get(from), index.get(to), from === selected || to === selected];
    if (!start || !end) continue;
    // An arrowhead needs a path of its own, which a large diagram affords only for the selected box.
    if (many && !near && style !== "dashed") rest.push(edgePath(start, end));
    else single.push(<path key={e} class={`edge ${style}${near ? " near" : ""}`} d={edgePath(start, end)} />);
  }
  return [<path key="rest" class="edge faint" d={rest.join("")} />, ...single];
}

function Markers(): JSX.Element {
  return (
    <defs>
      <pattern id="hatch" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <rect class="hatch-line" width="1.4" height="4" />
      </pattern>
      <marker
        id="arrow"
        viewBox="0 0 8 8"
        refX="7"
        refY="4"
        markerWidth="8"
        markerHeight="8"
        markerUnits="userSpaceOnUse"
        orient="auto"
      >
        <path class="arrow-head" d="M0 0.5L8 4L0 7.5z" />
      </marker>
    </defs>
  );
}

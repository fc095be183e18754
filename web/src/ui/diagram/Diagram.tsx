import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Position } from "../../model/types.generated";
import { Button, IconButton } from "../controls/Button";
import { SavePicture } from "../SaveButtons";
import { useMay, usePlace } from "../setting";
import { followDrag } from "./drag";
import { Links } from "./Links";
import { hubOf, LARGE, place } from "./layout";
import { NamePlate, Overview, outlinesOf } from "./Overview";
import { panZoom } from "./panZoom";
import type { Box, Edge, Placed } from "./shapes";
import { extentOf } from "./shapes";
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
  nameOf(id: string): string;
  /** Receives every box's position after a drag, and none to lay out afresh. Without it the boxes stay put. */
  onPlace?(positions: Record<string, Position> | undefined): void;
  onLink(from: string, to: string): void;
  tools?: ComponentChildren;
};

// Above this, boxes out of view or too small to read are drawn as plain outlines, all in one path.
const MANY = 80;

const ALL = (): boolean => true;

/** Boxes and edges with automatic layout, pan, zoom, drag, and linking by dragging from a box's handle. */
export function Diagram(props: Props): JSX.Element {
  const { label, boxes, edges, positions, selected, draw, nameOf, onLink, tools, view } = props;
  const [editable, where] = [useMay("everything"), usePlace()];
  const onPlace = editable ? props.onPlace : undefined;
  const [saving, setSaving] = useState(false);
  const viewport = useMemo(() => new Viewport(), []);
  const background = useMemo(() => panZoom(viewport, where === "embed"), [viewport, where]);
  const resting = useMemo(() => place(boxes, edges, positions), [boxes, edges, positions]);
  const [dragged, setDragged] = useState<Placed>();
  const [link, setLink] = useState<string>();
  const placed = useMemo(() => resting.map((box) => (box.id === dragged?.id ? dragged : box)), [resting, dragged]);
  const hub = useMemo(() => hubOf(resting, edges), [resting, edges]);
  const latest = useRef({ resting, hub });
  latest.current = { resting, hub };
  const open = (): void => viewport.open(latest.current.resting, latest.current.hub);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => {
      viewport.measure();
      if (!viewport.moved) open();
    });
    if (viewport.element) observer.observe(viewport.element);
    return () => observer.disconnect();
  }, [viewport]);
  useLayoutEffect(open, [viewport, view]);
  useLayoutEffect(() => void (viewport.moved || open()), [viewport, resting]);
  useLayoutEffect(() => {
    const box = latest.current.resting.find(({ id }) => id === selected);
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
  const large = placed.length > LARGE && !saving && where !== "report";
  const many = large && placed.length > MANY;
  const far = large && viewport.far;
  const inDetail = many ? viewport.inDetail : ALL;
  const detailed = placed.filter(inDetail);
  const outlines = useMemo(() => many && outlinesOf(placed), [many, placed]);
  const showWhole = (): void => {
    viewport.fit(resting);
    // A large diagram would otherwise go back to its opening view.
    viewport.moved = large;
  };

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
          <IconButton icon="fit" label="Fit to view" onClick={showWhole} />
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
        <g class={large ? "scene crowded" : "scene"} data-scene transform={viewport.transform}>
          <Links edges={edges} boxes={resting} dragged={dragged} selected={selected} inDetail={inDetail} />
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
              {far ? <NamePlate box={box} name={nameOf(box.id)} onClick={() => viewport.reveal(box)} /> : draw(box.id)}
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
      {large && <Overview boxes={resting} viewport={viewport} />}
    </div>
  );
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

import { areaY, dot, line, type Markish, ruleX, ruleY, text } from "@observablehq/plot";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { labelIn, own } from "../../model/records";
import { setWhatIf } from "../../model/reliability/fatigue";
import type {
  DesignPointResult,
  KitagawaPictureResult,
  LimitState,
  LineResult,
  NormalPictureResult,
  WhatIf,
} from "../../model/types.generated";
import { useStudy } from "../../state/shown";
import { edit } from "../../state/store";
import { Chart, type Drawing, logTick } from "../../ui/charts/Chart";
import { mainSeries, type Series, strokeOf } from "../../ui/charts/series";
import { followDrag } from "../../ui/diagram/drag";
import { useMay } from "../../ui/setting";

const LIMIT = mainSeries("Limit state");
const CONTOURS: Series = { name: "50, 90 and 99 % of the probability", stroke: "var(--accent)", strokeWidth: 1.2 };
const CIRCLE: Series = {
  name: "Distance β from the median",
  stroke: "var(--accent)",
  strokeWidth: 1.4,
  strokeDasharray: "5 3",
};

/** Draws separate segments as one path, with a gap after each pair of points. */
function segments({ x, y }: LineResult, series: Series): Markish {
  const points = x.flatMap((value, i) =>
    i % 2
      ? [
          [value, y[i]],
          [NaN, NaN],
        ]
      : [[value, y[i]]],
  );
  return line(points, { ...strokeOf(series), strokeLinecap: "round", clip: true });
}

/** The label goes on the failing side of the curve, which lies in the direction `[x, y]`. */
function designMarks(points: (number | undefined)[][], [x = 1, y = 1]: (number | undefined)[] = []): Markish {
  return [
    dot(points, { symbol: "diamond2", r: 4.5, fill: "var(--bad)", clip: true }),
    text(points.slice(0, 1), {
      text: () => "Design\npoint",
      textAnchor: x < 0 ? "end" : "start",
      dx: x < 0 ? -7 : 7,
      dy: y < 0 ? 15 : -15,
      stroke: "var(--surface)",
      fill: "var(--ink)",
    }),
  ];
}

type KitagawaProps = { limitState: LimitState; picture: KitagawaPictureResult; designPoints: DesignPointResult[] };

export function KitagawaChart({ limitState, picture, designPoints }: KitagawaProps): JSX.Element {
  const drawing = useRef<Drawing>(undefined);
  // The axes hold still during a drag.
  const [heldView, setHeldView] = useState<number[]>();
  const [handle, setHandle] = useState<{ left: string; top: string }>();
  const [left = 0, right = 1, bottom = 0, top = 1] = heldView ?? picture.view;
  // An input that is a plain number has no entry in a design point.
  const valueAt = (point: DesignPointResult, key: "defect" | "stress"): number | undefined => {
    const input = limitState.kitagawa?.[key];
    return typeof input === "string" ? own(point.x, input) : picture[key];
  };
  const points = designPoints.map((point) => [valueAt(point, "defect"), valueAt(point, "stress")]);

  const factorFor = (axis: "x" | "y", pixels: number): number => {
    const invert = drawing.current?.scale(axis)?.invert;
    return invert ? invert(pixels) / invert(0) : 1;
  };
  const move = (from: WhatIf | undefined, defect: number, stress: number): unknown =>
    edit(setWhatIf, limitState.id, { defect: (from?.defect ?? 1) * defect, stress: (from?.stress ?? 1) * stress });
  const drag = (press: PointerEvent): void => {
    const from = limitState.whatIf;
    const within = (factor: number, value: number, low: number, high: number): number =>
      Math.min(high / value, Math.max(low / value, factor));
    setHeldView(picture.view);
    followDrag(press, {
      move: (dx, dy) =>
        move(
          from,
          within(factorFor("x", dx), picture.defect, left, right),
          within(factorFor("y", dy), picture.stress, bottom, top),
        ),
    });
    addEventListener("pointerup", () => setHeldView(undefined), { once: true });
  };
  const nudge = (event: KeyboardEvent): void => {
    const [dx, dy] = { ArrowLeft: [-4, 0], ArrowRight: [4, 0], ArrowUp: [0, -4], ArrowDown: [0, 4] }[event.key] ?? [];
    if (dx === undefined || dy === undefined) return;
    event.preventDefault();
    move(limitState.whatIf, factorFor("x", dx), factorFor("y", dy));
  };
  const placeHandle = (drawn: Drawing): void => {
    drawing.current = drawn;
    const [x, y] = [drawn.scale("x")?.apply(picture.defect), drawn.scale("y")?.apply(picture.stress)];
    setHandle(picture.defect > 0 && picture.stress > 0 ? { left: `${x}px`, top: `${y}px` } : undefined);
  };

  const { limit } = picture;
  const { whatIf } = limitState;
  const given = whatIf ? [[picture.defect / whatIf.defect, picture.stress / whatIf.stress]] : [];
  const movable = useMay("operatingPoint");
  return (
    <Chart
      label={whatIf ? "Kitagawa diagram, with the what-if" : "Kitagawa diagram"}
      height={330}
      data={[picture, designPoints, heldView]}
      legend={[LIMIT, CONTOURS]}
      onDraw={placeHandle}
      overlay={
        movable &&
        handle && (
          <button
            type="button"
            class="drag-handle"
            style={handle}
            aria-label="Operating point: drag it, or use the arrow keys"
            onPointerDown={drag}
            onKeyDown={nudge}
          />
        )
      }
      options={() => ({
        x: {
          type: "log",
          domain: [left, right],
          label: "Defect size (mm)",
          tickFormat: (x: number) => logTick(x, Math.log10(right / left)),
        },
        y: {
          type: "log",
          domain: [bottom, top],
          label: "Stress range (MPa)",
          tickFormat: (y: number) => logTick(y, Math.log10(top / bottom)),
        },
        marks: [
          areaY(limit.x, { x: limit.x, y1: limit.y, y2: top, fill: "var(--bad)", fillOpacity: 0.08, clip: true }),
          text(["Cracks grow"], { frameAnchor: "top-right", dx: -8, dy: 8 }),
          text(["Safe"], { frameAnchor: "bottom-left", dx: 8, dy: -8 }),
          line(limit.x, { x: limit.x, y: limit.y, ...strokeOf(LIMIT), clip: true }),
          picture.contours.map((contour) => segments(contour, CONTOURS)),
          dot([[picture.defect, picture.stress]], { r: 3, fill: "var(--accent)" }),
          line([...given, [picture.defect, picture.stress]], {
            stroke: "var(--warn)",
            strokeDasharray: "3 3",
            clip: true,
          }),
          dot(given, { r: 3, stroke: "var(--warn)", clip: true }),
          text(given, {
            text: () => "As given",
            dy: whatIf && whatIf.stress < 1 ? -12 : 12,
            fill: "var(--ink)",
            stroke: "var(--surface)",
            clip: true,
          }),
          designMarks(points),
        ],
      })}
    >
      {movable && (
        <p class="hint">Drag the ring to try another operating point. The opinions stay as they were given.</p>
      )}
    </Chart>
  );
}

export function NormalChart({
  picture,
  designPoints,
}: {
  picture: NormalPictureResult;
  designPoints: DesignPointResult[];
}): JSX.Element {
  const { quantities } = useStudy();
  const { horizontal, vertical, reach, radius, limit } = picture;
  const title = (id: string): string =>
    `${labelIn(quantities, id)}${picture.correlated ? ", decorrelated" : ", in standard deviations"}`;
  const points = designPoints.map(({ u }) => [own(u, horizontal), own(u, vertical)]);
  const circle = Array.from({ length: 97 }, (_, i) => [
    radius * Math.cos((i * Math.PI) / 48),
    radius * Math.sin((i * Math.PI) / 48),
  ]);
  const sliced = Object.keys(designPoints[0]?.u ?? {}).length > 2;
  return (
    <Chart
      label="Standard normal space"
      height={330}
      data={[picture, designPoints]}
      legend={[LIMIT, CIRCLE]}
      options={(width) => {
        // Equal scales on both axes keep the circle round.
        const side = Math.min(width - 60, 266);
        return {
          marginLeft: (width - side) / 2 + 14,
          marginRight: (width - side) / 2 - 14,
          marginTop: 292 - side,
          x: { domain: [-reach, reach], label: title(horizontal), grid: true, ticks: 5 },
          y: { domain: [-reach, reach], label: title(vertical), labelAnchor: "center", labelOffset: 40 },
          marks: [
            ruleX([0], { stroke: "var(--line-strong)" }),
            ruleY([0], { stroke: "var(--line-strong)" }),
            line(circle, strokeOf(CIRCLE)),
            segments(limit, LIMIT),
            line([[0, 0], ...points.slice(0, 1)], { stroke: "var(--bad)" }),
            designMarks(sliced ? points.slice(0, 1) : points, points[0]),
          ],
        };
      }}
    >
      {sliced && <p class="hint">A slice through the design point, along the two most important quantities.</p>}
    </Chart>
  );
}

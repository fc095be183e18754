import { useMemo } from "preact/hooks";
import type { Box, Edge } from "./shapes";

type Structure = { boxes: Box[]; edges: Edge[] };

/** Describes a diagram, and returns the same objects until its shape changes, so that no other edit costs a layout. */
export function useStructure<Source>(source: Source, describe: (source: Source) => Structure): Structure {
  const text = useMemo(() => JSON.stringify(describe(source)), [source, describe]);
  return useMemo(() => JSON.parse(text), [text]);
}

/** Data on a quantity. With `survivors`, a table without a status holds those. */
export type DataTarget = { dataOn: string; survivors?: boolean };

export type TableKind = "cases" | "answers" | DataTarget;

/** Delimited text, from a file, a paste or a workbook's sheet. */
export type TableSource = {
  name: string;
  bytes: Uint8Array;
  /** The readers' options for a sheet. */
  sheet?: { workbook: true; typed?: string[] };
  /** What the workbook hides. */
  notes?: string[];
};

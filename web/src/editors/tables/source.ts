/** Data on a quantity. With `survivors`, a table without a status holds those. */
export type DataTarget = { dataOn: string; survivors?: boolean };

export type TableKind = "cases" | "answers" | DataTarget;

/** Delimited text, from a file, a paste or a workbook's sheet. */
export type TableSource = { name: string; bytes: Uint8Array; workbook?: boolean };

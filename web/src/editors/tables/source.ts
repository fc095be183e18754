export type TableKind = "cases" | "answers";

/** Delimited text, from a file, a paste or a workbook's sheet. */
export type TableSource = { name: string; bytes: Uint8Array; workbook?: boolean };

import type { JSX } from "preact";
import { Remarks } from "../../editors/remarks/Remarks";
import type { RemarkResult } from "../../model/types.generated";

/** A result's warnings, which follow it so that the reader knows what they are about. */
export function Cautions({ remarks = [] }: { remarks: RemarkResult[] | undefined }): JSX.Element | null {
  if (remarks.every(({ kind }) => kind)) return null;
  return (
    <>
      <h4>Warnings</h4>
      <Remarks remarks={remarks} />
    </>
  );
}

import type { JSX } from "preact";
import { messageOf } from "../engine/error";
import { notify } from "./notices";
import { type Picture, savePicture } from "./picture";
import { usePlace, useSavedTitle } from "./setting";

type Props = { what: string; formats: Record<string, () => unknown> };

/** Small buttons that save something in each of some formats. Embeds and reports have none. */
export function SaveButtons({ what, formats }: Props): JSX.Element | null {
  if (usePlace() !== "app") return null;
  const run = async (save: () => unknown): Promise<void> => {
    try {
      await save();
    } catch (cause) {
      notify(`Nothing was saved: ${messageOf(cause)}`, { error: true });
    }
  };
  return (
    <span class="save-buttons actions">
      {Object.entries(formats).map(([format, save]) => (
        <button
          key={format}
          type="button"
          aria-label={`Save as ${format}: ${what}`}
          title={`Save as ${format}`}
          onClick={() => run(save)}
        >
          {format}
        </button>
      ))}
    </span>
  );
}

export function SavePicture({
  what,
  picture,
}: {
  what: string;
  picture(): Omit<Picture, "title"> | Promise<Omit<Picture, "title">>;
}): JSX.Element {
  const title = useSavedTitle(what);
  const as = (format: "svg" | "png") => async (): Promise<void> => savePicture({ title, ...(await picture()) }, format);
  return <SaveButtons what={what} formats={{ SVG: as("svg"), PNG: as("png") }} />;
}

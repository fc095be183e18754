import { isSingleFile } from "../engine/inline";
import { notify } from "../ui/notices";

/** Keeps the hosted site for use offline. Where service workers are not allowed, it simply stays online-only. */
export async function keepOffline(): Promise<void> {
  if (isSingleFile) return;
  try {
    const { serviceWorker } = navigator;
    let updating = serviceWorker.controller !== null;
    serviceWorker.addEventListener("controllerchange", () => {
      if (updating)
        notify("A new version of Credence is ready, and starts when you reload. Your work is kept.", { sticky: true });
      updating = true;
    });
    await serviceWorker.register("sw.js");
  } catch {
    // Nothing is lost.
  }
}

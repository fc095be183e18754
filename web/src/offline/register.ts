import { isSingleFile } from "../engine/inline";

/** Keeps the hosted site for use offline. Where service workers are not allowed, it simply stays online-only. */
export async function keepOffline(onUpdate: () => void): Promise<void> {
  if (isSingleFile) return;
  try {
    const { serviceWorker } = navigator;
    let updating = serviceWorker.controller !== null;
    serviceWorker.addEventListener("controllerchange", () => {
      if (updating) onUpdate();
      updating = true;
    });
    await serviceWorker.register("sw.js");
  } catch {
    // Nothing is lost.
  }
}

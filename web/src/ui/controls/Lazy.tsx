import type { ComponentType, JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { messageOf } from "../../engine/error";

/** A component whose code is fetched when it is first shown. */
export function lazy<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): (props: Props) => JSX.Element {
  let loaded: ComponentType<Props> | undefined;
  return function Lazy(props) {
    const [failure, setFailure] = useState<string>();
    const [, redraw] = useState<unknown>();
    useLayoutEffect(() => {
      load().then(
        (module) => {
          loaded = module.default;
          redraw(() => loaded);
        },
        (cause) => setFailure(messageOf(cause)),
      );
    }, []);
    const View = loaded;
    if (View) return <View {...props} />;
    return failure ? (
      <p role="alert">This view could not be loaded ({failure}). Your study is unchanged; reload the page.</p>
    ) : (
      <p class="empty hint">Loading…</p>
    );
  };
}

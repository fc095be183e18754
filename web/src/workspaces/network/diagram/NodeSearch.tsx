import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { labelOf } from "../../../model/records";
import type { Node } from "../../../model/types.generated";

/** Finds a node by name or id: on a whole name as it is typed or picked, and on Enter by any part of one. */
export function NodeSearch({ nodes, onFind }: { nodes: Node[]; onFind(id: string): void }): JSX.Element {
  const list = useId();
  const find = (input: HTMLInputElement, matches: (name: string, typed: string) => boolean): boolean => {
    const typed = input.value.trim().toLowerCase();
    const found =
      typed && nodes.find((node) => [labelOf(node), node.id].some((name) => matches(name.toLowerCase(), typed)));
    if (found) onFind(found.id);
    return !!found;
  };
  const whole = (input: HTMLInputElement): boolean => find(input, (name, typed) => name === typed);
  return (
    <>
      <input
        type="search"
        class="search"
        list={list}
        aria-label="Find a node"
        placeholder="Find a node"
        onInput={(event) => whole(event.currentTarget)}
        onKeyDown={({ key, currentTarget }) =>
          key === "Enter" && (whole(currentTarget) || find(currentTarget, (name, typed) => name.includes(typed)))
        }
      />
      <datalist id={list}>
        {nodes.map((node) => (
          <option key={node.id} value={labelOf(node)} />
        ))}
      </datalist>
    </>
  );
}

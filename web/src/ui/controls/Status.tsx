import type { ComponentChildren, JSX } from "preact";
import type { Query } from "../../engine/follower";
import { plural, sentence } from "../../text/format";
import { usePlace } from "../setting";
import { Button, LinkButton } from "./Button";
import { Disclosure } from "./layout";
import { invalidFields } from "./validity";

export function isStale(query: Query<unknown>): boolean {
  return query.value !== undefined && (!!query.outdated || invalidFields.value > 0);
}

/** Says why a result is missing, stale or still changing. `children` offer a way out of an error. */
export function Status({
  query,
  children,
}: {
  query: Query<unknown>;
  children?: ComponentChildren;
}): JSX.Element | null {
  const { error, progress, stopped, value } = query;
  if (error) {
    return (
      <div class="banner error" role="alert">
        <span>
          {sentence(error.plain)}
          {value !== undefined && <em> The results shown are stale.</em>}
        </span>
        {children}
      </div>
    );
  }
  if (progress) {
    return (
      <div class="banner">
        <span>{progress.task}…</span>
        {progress.fraction ? (
          <progress aria-label={progress.task} value={progress.fraction} />
        ) : (
          <progress aria-label={progress.task} />
        )}
        <Button onClick={query.stop}>Cancel</Button>
      </div>
    );
  }
  if (stopped) {
    return (
      <div class="banner warning" role="status">
        <span>Cancelled: the results shown are {query.outdated ? "stale" : "early estimates"}.</span>
        <Button onClick={query.restart}>Compute again</Button>
      </div>
    );
  }
  if (!isStale(query)) return null;
  return (
    <div class="banner warning" role="status">
      <span>A field is not filled in correctly, so the results shown are stale.</span>
      <Button onClick={() => document.querySelector<HTMLElement>("input[aria-invalid=true]")?.focus()}>Show</Button>
    </div>
  );
}

/** A query's status, then its last good answer, dimmed when it is stale. */
export function Answered<T>({
  query,
  remedy,
  children,
}: {
  query: Query<T>;
  remedy?: ComponentChildren;
  children(value: T): ComponentChildren;
}): JSX.Element {
  return (
    <>
      <Status query={query}>{remedy}</Status>
      {query.value !== undefined && <div class={isStale(query) ? "stack stale" : "stack"}>{children(query.value)}</div>}
      {query.value === undefined && !query.error && !query.progress && !query.stopped && <p class="hint">Computing…</p>}
    </>
  );
}

/** `show` leads to the warning's place. */
export type Warning = { text: string; show?(): void; remedy?: JSX.Element | false };

export function Warnings({ warnings = [] }: { warnings: (string | Warning)[] | undefined }): JSX.Element | null {
  const folded = usePlace() !== "report" && warnings.length > 3;
  if (warnings.length === 0) return null;
  const list = (
    <ul class="warnings">
      {warnings
        .map((warning): Warning => (typeof warning === "string" ? { text: warning } : warning))
        .map(({ text, show, remedy }) => (
          <li key={text}>
            {sentence(text)} {show && <LinkButton onClick={show}>Show</LinkButton>} {remedy}
          </li>
        ))}
    </ul>
  );
  return folded ? <Disclosure title={plural(warnings.length, "warning")}>{list}</Disclosure> : list;
}

// The pieces that panels are made of. Strings become text, so a user's text can never be markup.
import type { ComponentChildren, VNode } from "preact";
import { inPageTerms, messageOf } from "../state/terms.js";

/** A section that opens with a click, and says on its one line what it holds. */
export function Fold(props: {
  title: string;
  brief?: string | undefined;
  isFirst?: boolean;
  open?: boolean;
  onToggle?: (isOpen: boolean) => void;
  children: ComponentChildren;
}): VNode {
  return (
    <details
      class={props.isFirst ? "first" : undefined}
      open={props.open}
      onToggle={({ currentTarget }) => props.onToggle?.(currentTarget.open)}
    >
      <summary>
        {props.title} <span>{props.brief}</span>
      </summary>
      {props.children}
    </details>
  );
}

export function Figures({ id, of }: { id: string; of: Readonly<Record<string, string>> }): VNode {
  return (
    <dl id={id} class="figures">
      {Object.entries(of).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{withWholeDates(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A browser would break a line at a date's hyphens. */
function withWholeDates(text: string): ComponentChildren {
  return text.split(/(\d{4}-\d\d-\d\d)/).map((part, index) => (index % 2 === 0 ? part : <time>{part}</time>));
}

export function Warnings({ id, of = [] }: { id?: string; of: readonly string[] | undefined }): VNode {
  return (
    <ul id={id} class="warnings">
      {[...new Set(of)].map((text) => (
        <li key={text}>{inPageTerms(text)}</li>
      ))}
    </ul>
  );
}

/** A line under the controls that it speaks of. An error takes the place of the text. */
export function Status({
  id,
  text,
  error,
}: {
  id?: string;
  text?: string | undefined;
  error?: unknown;
}): VNode {
  return (
    <p id={id} role="status" class={error ? "error" : undefined}>
      {error ? messageOf(error) : text || undefined}
    </p>
  );
}

export interface Row {
  /** Keeps a row's buttons its own when rows come and go. */
  readonly key: string | number;
  readonly cells: readonly ComponentChildren[];
}

export function Table({ headings, rows }: { headings: readonly string[]; rows: readonly Row[] }): VNode {
  return (
    <table>
      <thead>
        <tr>{headings.map((text) => (text ? <th scope="col">{text}</th> : <td />))}</tr>
      </thead>
      <tbody>
        {rows.map(({ key, cells }) => (
          <tr key={key}>
            {cells.map((cell) => (
              <td>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

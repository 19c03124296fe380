import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { state, store, view } from "../state/page.js";
import { messageOf } from "../state/terms.js";

/** What is wrong, over the globe. `others` are errors that their owners hold, which go when they are put right. */
export function Problems({ others }: { others: readonly (Error | undefined)[] }): VNode {
  const errors = [state.mistake?.error, ...others].filter((error) => error !== undefined);
  const [dismissed, setDismissed] = useState<readonly Error[]>([]);
  const { constellations, fleets = [] } = store.draft;
  const namesGroup = constellations.length + fleets.length > 1;
  const lines = [
    ...errors.filter((error) => !dismissed.includes(error)).map((error) => messageOf(error, { namesGroup })),
    ...Object.values(view.problems.value).filter(Boolean),
  ];
  const dismiss = (): void => {
    setDismissed(errors);
    view.problems.value = {};
  };
  return (
    <div id="message" hidden={lines.length === 0}>
      <p id="message-text" role="alert">
        {[...new Set(lines)].join("\n")}
      </p>
      <button type="button" class="bare" aria-label="Dismiss the message" onClick={dismiss}>
        ×
      </button>
    </div>
  );
}

/** What is worth knowing, but is nobody's mistake. */
export function NoticeBar(): VNode {
  const notice = view.notice.value?.of === state.design ? view.notice.value : undefined;
  const dismiss = (): void => {
    view.notice.value = undefined;
  };
  return (
    <div id="notice" hidden={!notice}>
      <p id="notice-text" role="status">
        {notice?.text}
      </p>
      {notice?.action && (
        <button type="button" onClick={notice.action.run}>
          {notice.action.label}
        </button>
      )}
      <button type="button" class="bare" aria-label="Dismiss the notice" onClick={dismiss}>
        ×
      </button>
    </div>
  );
}

import type { InputHTMLAttributes, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Settings } from "../state/page.js";
import { isAbout, type Key, LABELS } from "../state/terms.js";

/** Longer than the pause between two keys, so that the 4 on the way to 44 is seldom drawn. */
const TYPING_MS = 450;

export type Choices = Readonly<Record<string, string>>;

interface ControlProps {
  readonly value: string;
  /** `gesture` is the same object from the first key until the field is left, or for the whole drag of a slider. */
  onCommit(text: string, gesture: object): void;
  readonly isInvalid?: boolean | undefined;
}

type InputProps = ControlProps &
  Pick<
    InputHTMLAttributes,
    "id" | "step" | "min" | "max" | "maxLength" | "placeholder" | "aria-label" | "title"
  > & {
    readonly type: "text" | "number" | "range";
  };

/** A field that shows `value`, but for as long as it is being typed in. */
export function Input({ value, onCommit, isInvalid = false, ...attributes }: InputProps): VNode {
  const [typed, setTyped] = useState<string>();
  const pending = useRef<{ gesture: object; timer?: number; commit?: (() => void) | undefined }>({
    gesture: {},
  });
  const input = useRef<HTMLInputElement>(null);
  useUnfolding(input, isInvalid);

  const flush = (): void => {
    const { gesture, timer, commit } = pending.current;
    clearTimeout(timer);
    pending.current = { gesture };
    commit?.();
  };
  const onInput = (text: string): void => {
    const { gesture, timer } = pending.current;
    clearTimeout(timer);
    const commit = (): void => onCommit(text.trim(), gesture);
    pending.current = {
      gesture,
      commit,
      timer: window.setTimeout(flush, attributes.type === "range" ? 0 : TYPING_MS),
    };
    setTyped(text);
  };
  const finish = (): void => {
    flush();
    pending.current = { gesture: {} };
    // What is not a number counts as nothing, and must not stay on show.
    if (input.current?.validity.badInput) input.current.value = "";
    setTyped(undefined);
  };
  return (
    <input
      {...(attributes as object)}
      ref={input}
      value={typed ?? value}
      autocomplete="off"
      aria-invalid={isInvalid}
      onInput={({ currentTarget }) => onInput(currentTarget.value)}
      onChange={finish}
      onBlur={finish}
      onKeyDown={({ key }) => key === "Enter" && finish()}
    />
  );
}

export function Menu(
  props: ControlProps & { id?: string | undefined; choices: Choices; label?: string },
): VNode {
  const menu = useRef<HTMLSelectElement>(null);
  useUnfolding(menu, props.isInvalid);
  return (
    <select
      id={props.id}
      ref={menu}
      value={props.value}
      aria-label={props.label}
      aria-invalid={props.isInvalid}
      onChange={({ currentTarget }) => props.onCommit(currentTarget.value, {})}
    >
      {Object.entries(props.choices).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** A field at fault must not be hidden in a closed fold. */
function useUnfolding(control: { current: HTMLElement | null }, isInvalid: boolean | undefined): void {
  useEffect(() => {
    if (isInvalid) control.current?.closest("details")?.setAttribute("open", "");
  }, [isInvalid]);
}

/** A labelled number, or with `choices` a menu, that is no part of the design. */
export function Setting(props: {
  of: Settings;
  name: Key;
  id?: string;
  choices?: Choices | undefined;
  /** What a menu shows until something is chosen. The default is its first choice. */
  value?: string;
  placeholder?: string | undefined;
  isWide?: boolean;
  /** What the work that takes this setting came to. It marks the field if it is about it. */
  error?: Error | undefined;
}): VNode {
  const { of, name, id, choices, placeholder, error } = props;
  const common = { id, isInvalid: isAbout(error, name), onCommit: (text: string) => of.set(name, text) };
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is in the component inside.
    <label class={props.isWide ? "wide" : undefined}>
      {LABELS[name]}
      {choices ? (
        <Menu
          {...common}
          choices={choices}
          value={props.value ?? of.texts[name] ?? Object.keys(choices)[0] ?? ""}
        />
      ) : (
        <Input {...common} type="number" step="any" placeholder={placeholder} value={of.texts[name] ?? ""} />
      )}
    </label>
  );
}

export function Check(props: {
  label: string;
  isChecked: boolean;
  onChange(isChecked: boolean): void;
}): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={props.isChecked}
        onChange={({ currentTarget }) => props.onChange(currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}

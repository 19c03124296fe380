import type { VNode } from "preact";
import { camera } from "./stage.js";

export function Toolbar(): VNode {
  const { isFlat, isInertial } = camera;
  return (
    <>
      {/* A map has no inertial view. */}
      <Switch name="Camera" labels={["Earth-fixed", "Inertial"]} of={isInertial} isDisabled={isFlat.value} />
      <Switch name="Projection" labels={["3D", "2D"]} of={isFlat} />
      <button id="home" type="button" onClick={() => camera.reset()}>
        Reset view
      </button>
    </>
  );
}

function Switch(props: {
  name: string;
  labels: readonly [off: string, on: string];
  of: { value: boolean };
  isDisabled?: boolean;
}): VNode {
  const { name, labels, of } = props;
  return (
    <fieldset class="switch" aria-label={name} disabled={props.isDisabled}>
      {labels.map((label, index) => (
        <label key={label}>
          <input
            type="radio"
            name={name}
            checked={of.value === (index === 1)}
            onChange={() => Object.assign(of, { value: index === 1 })}
          />
          {label}
        </label>
      ))}
    </fieldset>
  );
}

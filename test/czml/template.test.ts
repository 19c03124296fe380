import fc from "fast-check";
import { expect, test } from "vitest";
import { activeLayers, sceneItems } from "../../src/czml/scene.js";
import { batchWriter } from "../../src/czml/template.js";
import { createScenario, czmlPackets } from "../../src/index.js";
import { anyConstellation, scenarioOf } from "../helpers/designs.js";

/** Made of what JSON escapes, and of what marks a template's blanks. */
const awkwardText = fc.string({
  unit: fc.constantFrom("~", "~0~", "~~1~~", '"', "\\", "\n", "\ud83d", "🛰", "é", "$&", "a"),
  minLength: 1,
  maxLength: 8,
});

test("a filled template is the packet made whole, whatever the user's text", () =>
  fc.assert(
    fc.property(anyConstellation, awkwardText, awkwardText, (design, name, address) => {
      const czml = { layers: ["points", "labels"], gltf: `${address}.glb` };
      const scenario = scenarioOf({ ...design, name }, { duration: 600, czml });
      const written = czmlPackets(scenario).map(({ position: _, orientation: __, ...rest }) => rest);
      expect(written.slice(1)).toEqual(
        sceneItems(scenario, activeLayers(scenario)).map(({ packet }) => packet),
      );
      expect(written.at(-1)).toMatchObject({
        label: { text: scenario.satellites.at(-1).name },
        model: { gltf: czml.gltf },
      });
    }),
  ));

test("a form is held to the schema", () => {
  const [satellite] = createScenario("43:1,44,3").satellites;
  const form = ([id]) => ({ id, point: { pixelSize: "large" } });
  const write = batchWriter({ formOf: () => form, textsOf: ({ id }) => [id] });
  expect(() => write(satellite)).toThrow("fails its own schema at /point/pixelSize");
});

test.each([
  [-0.00001, "0.0000", "0.0000"],
  [179.99999, "-180.0000", "180.0000"],
  [-12.34567, "-12.3457", "347.6543"],
  [359.99999, "0.0000", "0.0000"],
])("%d° is shown as the node %s and the phase %s", (degrees, node, phase) => {
  const design = { inclinationDeg: 43, satellites: 1, revolutions: 44, days: 3 };
  const scenario = scenarioOf({ ...design, nodeLongitudeDeg: degrees, phaseDeg: degrees }, { duration: 600 });
  const { description } = czmlPackets(scenario).find(({ id }) => id === "satellite/1/1");
  expect(description).toContain(`<td>${node} deg</td></tr><tr><th>Phase</th><td>${phase} deg</td>`);
});

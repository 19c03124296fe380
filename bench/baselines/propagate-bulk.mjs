// The same with satellite.js's WebAssembly bulk propagator, a thousand satellites at a time.
import { BulkPropagator, createSingleThreadRuntime, EciBaseCalculator } from "satellite.js";
import { readSatrecs } from "./satrecs.mjs";

const dates = JSON.parse(process.argv[3]).map((time) => new Date(Date.UTC(2027, 0) + time * 1000));
const satrecs = [...readSatrecs(process.argv[2])];
const runtime = await createSingleThreadRuntime();
const propagator = new BulkPropagator({
  runtime,
  calculators: [new EciBaseCalculator()],
  satRecsCount: 1000,
  datesCount: dates.length,
});
propagator.setDates(dates);
let sum = 0;
for (let at = 0; at < satrecs.length; at += 1000) {
  propagator.setSatRecs(satrecs.slice(at, at + 1000));
  propagator.run();
  sum += propagator.getRawOutput().eci.position[0];
}
console.log(sum);

// satellite.js alone: reads the TLEs and propagates each to the given seconds, comparing nothing.
import { sgp4 } from "satellite.js";
import { readSatrecs } from "./satrecs.mjs";

const times = JSON.parse(process.argv[3]);
let sum = 0;
for (const satrec of readSatrecs(process.argv[2]))
  for (const time of times) sum += sgp4(satrec, time / 60).position.x;
console.log(sum);

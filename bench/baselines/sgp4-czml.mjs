// The usual way to make CZML: SGP4 every 300 s for a day, JSON.stringify, and one write.
import { writeFileSync } from "node:fs";
import { sgp4 } from "satellite.js";
import { readSatrecs } from "./satrecs.mjs";

const packets = [{ id: "document", version: "1.0" }];
for (const satrec of readSatrecs(process.argv[2])) {
  const cartesian = [];
  for (let time = 0; time <= 86_400; time += 300) {
    const { x, y, z } = sgp4(satrec, time / 60).position;
    cartesian.push(time, x * 1000, y * 1000, z * 1000);
  }
  const sampling = { interpolationAlgorithm: "LAGRANGE", interpolationDegree: 5, referenceFrame: "INERTIAL" };
  packets.push({ id: satrec.satnum, position: { epoch: "2027-01-01T00:00:00Z", ...sampling, cartesian } });
}
writeFileSync(process.argv[3], JSON.stringify(packets));

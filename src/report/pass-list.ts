import type { Pass } from "../coverage/passes.js";
import { addSeconds, formatInstant } from "../earth/time.js";
import { groupsOf } from "../scenario/groups.js";
import { formatCount, formatDuration, formatNumber } from "../support/format.js";
import { label } from "./draw.js";
import type { Figure } from "./page.js";
import { isRadar } from "./radar.js";
import { firstPasses, type Watch } from "./sightings.js";
import type { Subject } from "./subject.js";
import { type Columns, type Named, NONE, table } from "./table.js";

const ROWS_OPEN = 12;
const MOST_ROWS = 100;

export function passList(subject: Subject, watched: Watch): Figure[] {
  const passes = firstPasses(subject, watched, MOST_ROWS);
  if (passes.length === 0) return [];
  const { epoch } = subject.scenario;
  const [only, second] = watched.sites;
  const utc = (time: number): string =>
    formatInstant(addSeconds(epoch, time), 0).replace("T", " ").replace("Z", "");
  const angle = (degrees: number): string => `${formatNumber(degrees, 1)}°`;
  const hasRadar = groupsOf(subject.scenario).some(isRadar);
  const columns: Columns<Pass & Named> = {
    // The date is given again only where it has changed.
    End: ({ name, endS }) => utc(endS).replace(name.slice(0, 11), ""),
    Lasts: ({ startS, endS }) => formatDuration(endS - startS),
    Site: ({ site }) => (second ? label(site, 20) : NONE),
    Satellite: ({ satellite }) => label(satellite, 20),
    [hasRadar ? "Incidence" : "Peak elevation"]: (pass) =>
      angle(hasRadar ? pass.incidenceDeg : pass.peakElevationDeg),
    Azimuth: ({ azimuthDeg }) => `${Math.round(azimuthDeg) % 360}°`,
    Range: ({ rangeKm }) => `${formatNumber(rangeKm)} km`,
    Direction: ({ direction }) => direction,
    Looks: ({ side }) => (hasRadar ? side : NONE),
    Sun: ({ sunElevationDeg }) => angle(sunElevationDeg),
  };
  const rows = passes.map((pass) => ({ ...pass, name: utc(pass.startS) }));
  const tableOf = (some: typeof rows): string => table("Start (UTC)", columns, some);
  const isAll = rows.length < MOST_ROWS && watched.seconds === subject.coverage.durationS;
  const rest = rows.slice(ROWS_OPEN);
  // The rest stand beside the switch and not inside it, since browsers do not print what a closed one holds.
  const more =
    rest.length > 0 ? `<details><summary>The next ${rest.length}</summary></details>${tableOf(rest)}` : "";
  return [
    {
      id: "passes",
      title: "Passes",
      caption: `The ${isAll ? "" : "first "}${formatCount(rows.length, "pass", "passes")} over ${second ? "the timeline's sites" : only?.name}. The angles and the range are those at the peak.`,
      notes: [
        ...(passes[0]?.startS === 0 ? ["A pass that is under way at the start is listed from there."] : []),
        "rgtw coverage --passes writes every pass over every target and station.",
      ],
      layout: "full",
      panels: [{ html: tableOf(rows.slice(0, ROWS_OPEN)) + more }],
    },
  ];
}

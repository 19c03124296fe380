import type { Pass } from "../../coverage/passes.js";
import { DAY } from "../../earth/constants.js";
import { membersOf } from "../../scenario/groups.js";
import type { Scenario } from "../../scenario/scenario.js";

/** In CSS pixels. */
const LEFT = 52;
const ALL_HEIGHT = 14;
const ROWS_TOP = 20;
const AXIS_HEIGHT = 18;
const TICKS_S = [
  1,
  10,
  60,
  300,
  900,
  3600,
  10_800,
  21_600,
  43_200,
  ...[1, 2, 5, 10, 30, 100, 365, 3650].map((days) => days * DAY),
];

/** The time that a point on the timeline stands for. */
export function timeAt(canvas: HTMLCanvasElement, offsetX: number, durationS: number): number {
  return Math.max(0, (durationS * (offsetX - LEFT)) / (canvas.clientWidth - LEFT));
}

/** Draws a bar for each pass, in a row for each satellite, and returns a function that marks a time on them. */
export function drawTimeline(
  canvas: HTMLCanvasElement,
  passes: readonly Pass[],
  scenario: Scenario,
): (time: number) => void {
  const [satellites, durationS] = [membersOf(scenario), scenario.duration];
  const names = satellites.map(({ name }) => name);
  const rows = new Map(satellites.map(({ id }, row) => [id, row]));
  canvas.style.height = `${Math.min(130, ROWS_TOP + AXIS_HEIGHT + 18 * names.length)}px`;
  const { clientWidth: width, clientHeight: height } = canvas;
  const pen = canvas.getContext("2d");
  if (!pen || width === 0) return () => {};
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  pen.scale(devicePixelRatio, devicePixelRatio);
  const x = (time: number): number => LEFT + ((width - LEFT) * time) / durationS;
  const bottom = height - AXIS_HEIGHT;
  const rowHeight = (bottom - ROWS_TOP) / names.length;

  pen.fillStyle = "#1a2230";
  pen.fillRect(LEFT, 0, width, ALL_HEIGHT);
  pen.fillRect(LEFT, ROWS_TOP, width, bottom - ROWS_TOP);
  pen.font = "10px system-ui, sans-serif";
  pen.textBaseline = "middle";
  pen.fillStyle = "#9dabc0";
  pen.fillText("Any", 0, ALL_HEIGHT / 2);
  for (let row = 0; row < names.length; row += Math.ceil(16 / rowHeight)) {
    const name = names[row] ?? "";
    // The number at the end is what tells them apart.
    pen.fillText(
      name.length > 9 ? `…${name.slice(-7)}` : name,
      0,
      ROWS_TOP + (row + 0.5) * rowHeight,
      LEFT - 4,
    );
  }
  const tick = TICKS_S.find((step) => durationS / step <= 6) ?? durationS;
  const [unit, size] =
    tick >= DAY ? ["d", DAY] : tick >= 3600 ? ["h", 3600] : tick >= 60 ? ["min", 60] : ["s", 1];
  pen.textAlign = "center";
  for (let time = 0; x(time) < width - 14; time += tick) {
    pen.fillStyle = "#303b4f";
    pen.fillRect(Math.round(x(time)), ROWS_TOP, 1, bottom - ROWS_TOP + 3);
    pen.fillStyle = "#9dabc0";
    pen.fillText(`${time / size} ${unit}`, x(time), height - 7);
  }

  const barHeight = Math.max(1, Math.min(14, 0.8 * rowHeight));
  for (const { satelliteId, startS, endS } of passes) {
    const row = rows.get(satelliteId) ?? 0;
    const length = x(endS) - x(startS);
    pen.fillStyle = "#ffc857";
    // Thousands of passes, each drawn wide enough to see, would look like unbroken cover.
    pen.fillRect(x(startS), 0, passes.length > width ? length : Math.max(0.6, length), ALL_HEIGHT);
    pen.fillStyle = "#6cb6ff";
    pen.fillRect(
      x(startS),
      ROWS_TOP + (row + 0.5) * rowHeight - barHeight / 2,
      Math.max(1.5, length),
      barHeight,
    );
  }

  const picture = pen.getImageData(0, 0, canvas.width, canvas.height);
  let marked = NaN;
  return (time) => {
    if (Math.round(x(time)) === marked) return;
    marked = Math.round(x(time));
    pen.putImageData(picture, 0, 0);
    pen.fillStyle = "#ffffff";
    pen.fillRect(marked, 0, 1, bottom);
  };
}

/** Marks each pass along the time bar. */
export function drawMarks(canvas: HTMLCanvasElement, passes: readonly Pass[], durationS: number): void {
  const width = canvas.clientWidth * devicePixelRatio;
  const pen = Object.assign(canvas, { width, height: 1 }).getContext("2d");
  if (!pen) return;
  pen.fillStyle = "#ffc857";
  // Wide enough to see, unless so many would then look like unbroken cover.
  const least = Math.min(1.5 * devicePixelRatio, (0.6 * width) / passes.length);
  for (const { startS, endS } of passes)
    pen.fillRect((width * startS) / durationS, 0, Math.max(least, (width * (endS - startS)) / durationS), 1);
}

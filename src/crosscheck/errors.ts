/** How far one SGP4 satellite is from its slot. The three components are each the worst over the span. */
export interface Errors {
  readonly maxErrorKm: number;
  readonly rmsErrorKm: number;
  readonly radialKm: number;
  readonly alongTrackKm: number;
  readonly crossTrackKm: number;
  /** On the ground, between where SGP4 starts and where it is one cycle later. `null` at a free altitude. */
  readonly closureKm: number | null;
}

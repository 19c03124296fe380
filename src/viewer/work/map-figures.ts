// Apart from the job that works them out, so that the page can list them without loading the coverage code.
export const MAP_FIGURES = ["maxDaylightRevisitS", "maxRevisitS", "meanRevisitS", "meanResponseS"] as const;
export type MapFigure = (typeof MAP_FIGURES)[number];

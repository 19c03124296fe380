/** An angle with its cosine and sine, so that sums of angles need no further trigonometry. */
export interface Angle {
  readonly radians: number;
  readonly cos: number;
  readonly sin: number;
}

export function angleOf(radians: number): Angle {
  return { radians, cos: Math.cos(radians), sin: Math.sin(radians) };
}

export function plus(a: Angle, b: Angle): Angle {
  return {
    radians: a.radians + b.radians,
    cos: a.cos * b.cos - a.sin * b.sin,
    sin: a.sin * b.cos + a.cos * b.sin,
  };
}

export function minus(a: Angle, b: Angle): Angle {
  return {
    radians: a.radians - b.radians,
    cos: a.cos * b.cos + a.sin * b.sin,
    sin: a.sin * b.cos - a.cos * b.sin,
  };
}

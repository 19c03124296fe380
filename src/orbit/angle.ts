/** An angle with its cosine and sine, so that sums of angles need no further trigonometry. */
export interface Angle {
  readonly radians: number;
  readonly cos: number;
  readonly sin: number;
}

/** An angle that is overwritten in place: these are the innermost steps of all coverage. */
export class MutableAngle implements Angle {
  radians = NaN;
  cos = NaN;
  sin = NaN;

  set(radians: number): void {
    this.radians = radians;
    this.cos = Math.cos(radians);
    this.sin = Math.sin(radians);
  }

  /** From three numbers in a row: the radians, the cosine and the sine. */
  read(numbers: Float64Array, at: number): void {
    this.radians = numbers[at] as number;
    this.cos = numbers[at + 1] as number;
    this.sin = numbers[at + 2] as number;
  }

  setSum(a: Angle, b: Angle): void {
    this.radians = a.radians + b.radians;
    this.cos = a.cos * b.cos - a.sin * b.sin;
    this.sin = a.sin * b.cos + a.cos * b.sin;
  }

  setDifference(a: Angle, b: Angle): void {
    this.radians = a.radians - b.radians;
    this.cos = a.cos * b.cos + a.sin * b.sin;
    this.sin = a.sin * b.cos - a.cos * b.sin;
  }
}

export function angleOf(radians: number): Angle {
  const angle = new MutableAngle();
  angle.set(radians);
  return angle;
}

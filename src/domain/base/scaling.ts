/** A written figure in another unit, without the noise of binary arithmetic: 40.82 times 100 is 4082. */
export function scaled(figure: number, factor: number): number {
  return factor === 1 ? figure : Number((figure * factor).toPrecision(15));
}

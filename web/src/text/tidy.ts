/** Drops the residue of binary arithmetic, so that 1 − 0.7 shows as 0.3. */
export function tidy(x: number): number {
  return Number(x.toPrecision(14));
}

/** A number in another unit. There and back, 10 000 is 10 000 again. */
export function converted(x: number, factor: number): number {
  const round = Number((x * factor).toPrecision(10));
  return Math.abs(round - x * factor) <= 2e-13 * Math.abs(round) ? round : tidy(x * factor);
}

/** Multiplies by a power of ten in decimal, so that 2.9 % is the number written 0.029. Out of range it is NaN. */
export function shifted(x: number, exponent: number): number {
  const [digits, own] = x.toExponential().split("e");
  const y = Number(`${digits}e${Number(own) + exponent}`);
  return Number.isFinite(y) && (y !== 0 || x === 0) ? y : Number.NaN;
}

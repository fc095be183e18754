/** Drops the residue of binary arithmetic, so that 1 − 0.7 shows as 0.3. */
export function tidy(x: number): number {
  return Number(x.toPrecision(14));
}

/** Multiplies by a power of ten in decimal, so that 2.9 % is the number written 0.029. Out of range it is NaN. */
export function shifted(x: number, exponent: number): number {
  const [digits, own] = x.toExponential().split("e");
  const y = Number(`${digits}e${Number(own) + exponent}`);
  return Number.isFinite(y) && (y !== 0 || x === 0) ? y : Number.NaN;
}

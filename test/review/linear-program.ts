/**
 * Whether some x >= 0 meets every row, `[coefficients, most]`, which says that coefficients . x <= most. It is the first
 * phase of the simplex method with Bland's rule, and shares nothing with the product's solver.
 */
export function isFeasible(rows: [number[], number][]): boolean {
  const [height, size] = [rows.length, rows[0][0].length];
  // Columns: x, one variable that is taken off every row, the slacks, and the right-hand side.
  const table = rows.map(([row, most], r) => [...row, -1, ...rows.map((_, s) => Number(s === r)), most]);
  table.push(table[0].map((_, c) => Number(c === size)));
  const basis = rows.map((_, r) => size + 1 + r);
  const pivot = (r, c) => {
    const row = (table[r] = table[r].map((cell, _, own) => cell / own[c]));
    table.forEach((other, o) => {
      if (o !== r && other[c] !== 0) table[o] = other.map((cell, i) => cell - other[c] * row[i]);
    });
    basis[r] = c;
  };
  const worst = rows.reduce((least, [, most], r) => (most < rows[least][1] ? r : least), 0);
  if (rows[worst][1] >= 0) return true;
  pivot(worst, size);
  for (;;) {
    const c = table[height].slice(0, -1).findIndex((cost) => cost < -1e-11);
    if (c < 0) return -table[height].at(-1) < 1e-10;
    const ratio = (r) => table[r].at(-1) / table[r][c];
    const candidates = [...basis.keys()].filter((r) => table[r][c] > 1e-9);
    const least = Math.min(...candidates.map(ratio));
    pivot(candidates.filter((r) => ratio(r) <= least + 1e-13).sort((a, b) => basis[a] - basis[b])[0], c);
  }
}

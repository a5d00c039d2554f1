import { Matrix, QrDecomposition } from 'ml-matrix';
import { sum } from '../../../base/statistics.js';
import type { FitFlaw } from '../findings/warnings.js';

/** A regressor is taken to repeat the earlier ones if they leave less than this share of its length. */
const SINGULAR = 1e-9;

export type Fit =
  | { readonly coefficients: readonly number[]; readonly flaw?: undefined }
  | { readonly coefficients?: undefined; readonly flaw: FitFlaw };

/** Ordinary least squares by QR. Each row has a value for each of `names`. */
export function leastSquares(names: readonly string[], rows: readonly number[][], observed: readonly number[]): Fit {
  if (rows.length <= names.length) {
    return {
      flaw: { code: 'too-few-observations', values: { observations: rows.length, coefficients: names.length } },
    };
  }
  const qr = new QrDecomposition(new Matrix(rows));
  const triangle = qr.upperTriangularMatrix;
  const repeated = names.find(
    (_, j) => !(Math.abs(triangle.get(j, j)) > SINGULAR * Math.sqrt(sum(rows, (row) => row[j] * row[j]))),
  );
  if (repeated) return { flaw: { code: 'singular', values: { regressor: repeated } } };
  return { coefficients: qr.solve(Matrix.columnVector(observed)).getColumn(0) };
}

import { Matrix, QrDecomposition } from 'ml-matrix';
import { sum } from '../statistics.js';

/** A regressor is taken to repeat the earlier ones if they leave less than this share of its length. */
const SINGULAR = 1e-9;

export type Fit =
  | { readonly coefficients: readonly number[]; readonly flaw?: undefined }
  | { readonly coefficients?: undefined; readonly flaw: string };

/** Ordinary least squares by QR. Each row has a value for each of `names`. */
export function leastSquares(names: readonly string[], rows: readonly number[][], observed: readonly number[]): Fit {
  if (rows.length <= names.length) {
    return { flaw: `${rows.length} observations are too few for ${names.length} coefficients` };
  }
  const qr = new QrDecomposition(new Matrix(rows));
  const triangle = qr.upperTriangularMatrix;
  const repeated = names.find(
    (_, j) => !(Math.abs(triangle.get(j, j)) > SINGULAR * Math.sqrt(sum(rows, (row) => row[j] * row[j]))),
  );
  if (repeated) return { flaw: `the sample is singular: ${repeated} does not vary apart from the other regressors` };
  return { coefficients: qr.solve(Matrix.columnVector(observed)).getColumn(0) };
}

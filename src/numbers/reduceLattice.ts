/** Lovász's δ. Nearer to 1 takes longer, and gives shorter vectors. */
const DELTA = 0.99;
/** Far more than a reduction takes, unless rounding errors make it go round in circles. */
const MAX_SWAPS = 200_000;

/**
 * Replaces independent vectors by short ones that have the same whole-number combinations: the
 * algorithm of Lenstra, Lenstra and Lovász, in floats.
 */
export function reduceLattice(basis: Float64Array[]): void {
  const { projections, squares } = orthogonalise(basis);

  const shorten = (row: number, by: number): void => {
    const times = Math.round(projections[row][by]);
    if (times === 0) return;
    subtract(basis[row], times, basis[by]);
    subtract(projections[row], times, projections[by]);
  };
  const swap = (row: number, newSquare: number): void => {
    const before = row - 1;
    const old = projections[row][before];
    const renewed = (old * squares[before]) / newSquare;
    squares[row] *= squares[before] / newSquare;
    squares[before] = newSquare;
    [basis[before], basis[row]] = [basis[row], basis[before]];
    [projections[before], projections[row]] = [projections[row], projections[before]];
    projections[before].set([1, 0], before);
    projections[row].set([renewed, 1], before);
    for (let later = row + 1; later < basis.length; later++) {
      const own = projections[later];
      const onRow = own[row];
      own[row] = own[before] - old * onRow;
      own[before] = onRow + renewed * own[row];
    }
  };

  for (let row = 1, swaps = 0; row < basis.length && swaps < MAX_SWAPS;) {
    shorten(row, row - 1);
    const ifSwapped = squares[row] + projections[row][row - 1] ** 2 * squares[row - 1];
    if (ifSwapped < DELTA * squares[row - 1]) {
      swap(row, ifSwapped);
      swaps++;
      row = Math.max(1, row - 1);
    } else {
      for (let by = row - 2; by >= 0; by--) shorten(row, by);
      row++;
    }
  }
}

/** Gram–Schmidt: each vector's coefficients on the orthogonal ones, and their squared lengths. */
function orthogonalise(basis: readonly Float64Array[]): {
  projections: Float64Array[];
  squares: number[];
} {
  const orthogonal = basis.map((vector) => vector.slice());
  const squares: number[] = [];
  const projections = orthogonal.map((vector, row) => {
    const own = new Float64Array(basis.length);
    for (let before = 0; before < row; before++) {
      own[before] = dot(vector, orthogonal[before]) / squares[before];
      subtract(vector, own[before], orthogonal[before]);
    }
    own[row] = 1;
    squares.push(dot(vector, vector));
    return own;
  });
  return { projections, squares };
}

function subtract(vector: Float64Array, times: number, other: Float64Array): void {
  for (let at = 0; at < vector.length; at++) vector[at] -= times * other[at];
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

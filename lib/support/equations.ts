/** The unknowns times their coefficients add up to the `total`. */
export interface Equation<Unknown> {
  terms: Map<Unknown, number>;
  total: number;
}

/** An equation of which elimination leaves less than this share says nothing new. */
const LEAST_PIVOT = 1e-4;

function largestTerm<Unknown>(terms: Map<Unknown, number>): { unknown?: Unknown; size: number } {
  let largest: { unknown?: Unknown; size: number } = { size: 0 };
  for (const [unknown, coefficient] of terms)
    if (Math.abs(coefficient) > largest.size) largest = { unknown, size: Math.abs(coefficient) };
  return largest;
}

/**
 * Sparse Gaussian elimination. An equation that earlier ones already decide is passed over, whether or not it holds.
 * Unknowns that stay free are 0, and absent from the answer.
 */
export function solveInTurn<Unknown>(equations: Iterable<Equation<Unknown>>): Map<Unknown, number> {
  // Each says: this unknown, plus the terms, is the total.
  const pivots = new Map<Unknown, Equation<Unknown>>();
  for (const equation of equations) {
    const terms = new Map(equation.terms);
    let { total } = equation;
    // The loop also visits the terms that it adds.
    for (const [unknown, coefficient] of terms) {
      const pivot = pivots.get(unknown);
      if (!pivot) continue;
      terms.delete(unknown);
      for (const [other, share] of pivot.terms) terms.set(other, (terms.get(other) ?? 0) - coefficient * share);
      total -= coefficient * pivot.total;
    }
    const { unknown, size } = largestTerm(terms);
    if (unknown === undefined || size <= LEAST_PIVOT * largestTerm(equation.terms).size) continue;
    const scale = terms.get(unknown)!;
    const others = [...terms].filter(([other, coefficient]) => other !== unknown && coefficient !== 0);
    pivots.set(unknown, {
      terms: new Map(others.map(([other, coefficient]) => [other, coefficient / scale])),
      total: total / scale,
    });
  }

  const values = new Map<Unknown, number>();
  for (const [unknown, { terms, total }] of [...pivots].reverse()) {
    let value = total;
    for (const [other, share] of terms) value -= share * (values.get(other) ?? 0);
    values.set(unknown, value);
  }
  return values;
}

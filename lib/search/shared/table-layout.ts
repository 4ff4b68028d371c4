// The size of a line's pattern table, which the directing thread allocates and the workers read.

/** A double, three floats and three bytes for each pattern. */
export const tableBytes = (choices: readonly number[]): number => (8 + 3 * 4 + 3) << choices.length;

/** Rounded to so many significant digits. */
export const withDigits = (value: number, digits: number): number => Number(value.toPrecision(digits));

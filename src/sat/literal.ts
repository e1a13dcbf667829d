/** Variable `v` (from 0) as `2v`, its negation as `2v + 1`. */
export type Literal = number;

export const positive = (variable: number): Literal => variable << 1;
export const negate = (literal: Literal): Literal => literal ^ 1;
export const variableOf = (literal: Literal): number => literal >> 1;
export const isNegative = (literal: Literal): boolean => (literal & 1) === 1;
export const toDimacs = (literal: Literal): number => (literal & 1 ? -((literal >> 1) + 1) : (literal >> 1) + 1);
export const fromDimacs = (value: number): Literal => (value > 0 ? (value - 1) << 1 : ((-value - 1) << 1) | 1);

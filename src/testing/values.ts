import { partsOf, type Sort, sizeOf, widthOf } from './sorts.js';

/**
 * A truth value, or a text that tells its sort and is the same exactly for equal values: `#b01` for a bit-vector,
 * JSON for an array, "Int 3/1" or "Real -1/2" for a number, and "sort name" for an element of an uninterpreted sort.
 */
export type Value = boolean | string;

export interface Table {
  readonly sort: Sort;
  readonly otherwise: Value;
  readonly entries: readonly (readonly [index: Value, element: Value])[];
}

export const bitsValue = (value: bigint, width: number): string =>
  `#b${BigInt.asUintN(width, value).toString(2).padStart(width, '0')}`;

export const tableOf = (array: Value): Table => JSON.parse(array as string);

/** A later entry hides an earlier one. The default is the commonest element, so that equal arrays get one text. */
export function arrayValue(table: Table): Value {
  const { sort } = table;
  const [indexSort] = partsOf(sort);
  const cells = new Map(table.entries);
  let { otherwise } = table;
  if (2 * cells.size >= sizeOf(indexSort)) {
    for (const index of valuesOf(indexSort)) if (!cells.has(index)) cells.set(index, otherwise);
    const elements = [...cells.values()].sort();
    const count = (element: Value): number => elements.lastIndexOf(element) - elements.indexOf(element);
    otherwise = elements.reduce((best, element) => (count(element) > count(best) ? element : best));
  }
  const entries = [...cells].filter(([, element]) => element !== otherwise).sort();
  return JSON.stringify({ sort, otherwise, entries });
}

export function sortOfValue(value: Value): Sort {
  if (typeof value === 'boolean') return 'Bool';
  if (value.startsWith('#b')) return `(_ BitVec ${value.length - 2})`;
  return value.startsWith('{') ? tableOf(value).sort : value.split(' ')[0];
}

/** Every value of a small finite sort. */
export function valuesOf(sort: Sort): Value[] {
  if (sort === 'Bool') return [false, true];
  const width = widthOf(sort);
  if (width > 0) return Array.from({ length: 2 ** width }, (_, number) => bitsValue(BigInt(number), width));
  const [indices, elements] = partsOf(sort).map(valuesOf);
  return Array.from({ length: sizeOf(sort) }, (_, number) => {
    const digit = (place: number): Value => elements[Math.floor(number / elements.length ** place) % elements.length];
    return arrayValue({ sort, otherwise: elements[0], entries: indices.map((index, place) => [index, digit(place)]) });
  });
}

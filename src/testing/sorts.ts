/** As SMT-LIB writes it, with single spaces: 'Bool', 'Int', '(_ BitVec 8)', '(Array U Bool)', or an uninterpreted sort's name. */
export type Sort = string;

export const bitVectorSort = (width: number): Sort => `(_ BitVec ${width})`;
export const arraySort = (index: Sort, element: Sort): Sort => `(Array ${index} ${element})`;

/** 0 unless it is a sort of bit-vectors. */
export const widthOf = (sort: Sort): number => (sort.startsWith('(_ BitVec ') ? Number(sort.slice(10, -1)) : 0);

/** The sorts of an array's indices and elements; none for another sort. */
export function partsOf(sort: Sort): Sort[] {
  if (!sort.startsWith('(Array ')) return [];
  const inside = sort.slice(7, -1);
  for (let at = 0, depth = 0; at < inside.length; at++) {
    if (inside[at] === ' ' && depth === 0) return [inside.slice(0, at), inside.slice(at + 1)];
    depth += Number(inside[at] === '(') - Number(inside[at] === ')');
  }
  return [];
}

export const isNumeric = (sort: Sort): boolean => sort === 'Int' || sort === 'Real';
export const isUninterpreted = (sort: Sort): boolean => sort !== 'Bool' && !isNumeric(sort) && !sort.startsWith('(');

/** Uninterpreted sorts count as infinite. */
export function sizeOf(sort: Sort): number {
  if (sort === 'Bool') return 2;
  if (widthOf(sort) > 0) return 2 ** widthOf(sort);
  const [index, element] = partsOf(sort);
  return index === undefined ? Infinity : sizeOf(element) ** sizeOf(index);
}

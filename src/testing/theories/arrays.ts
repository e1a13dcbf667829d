import { partsOf } from '../sorts.js';
import { arrayValue, tableOf } from '../values.js';
import type { Meaning, Theory } from './theory.js';

const select: Meaning = {
  sort: (args) => (args.length === 2 && partsOf(args[0])[0] === args[1] ? partsOf(args[0])[1] : undefined),
  apply([array, index]) {
    const { entries, otherwise } = tableOf(array);
    return entries.find(([place]) => place === index)?.[1] ?? otherwise;
  },
};

const store: Meaning = {
  sort: (args) => (args.length === 3 && `${partsOf(args[0])}` === `${args.slice(1)}` ? args[0] : undefined),
  apply([array, index, element]) {
    const table = tableOf(array);
    return arrayValue({ ...table, entries: [...table.entries, [index, element]] });
  },
};

export const arrays: Theory = (operator) => {
  if (operator === 'select') return select;
  if (operator === 'store') return store;
  if (!operator.startsWith('(as const ')) return undefined;
  const sort = operator.slice(10, -1);
  return {
    sort: (args) => (args.length === 1 && args[0] === partsOf(sort)[1] ? sort : undefined),
    apply: ([otherwise]) => arrayValue({ sort, otherwise, entries: [] }),
  };
};

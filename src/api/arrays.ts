import { constantArray } from '../terms/array/operators.js';
import { ARRAY_HEAD } from '../terms/sort.js';
import type { Registry, Sort, Term } from './terms.js';

export interface ArraySort<Index extends Sort = Sort, Element extends Sort = Sort> extends Sort {
  readonly kind: 'Array';
  readonly index: Index;
  readonly element: Element;
}

export interface Arrays {
  sort<I extends Sort, E extends Sort>(index: I, element: E): ArraySort<I, E>;
  /** The array that holds `value` at every index. */
  constant<I extends Sort, E extends Sort>(index: I, value: Term<E>): Term<ArraySort<I, E>>;
  select<I extends Sort, E extends Sort>(array: Term<ArraySort<I, E>>, index: Term<NoInfer<I>>): Term<E>;
  store<I extends Sort, E extends Sort>(
    array: Term<ArraySort<I, E>>,
    index: Term<NoInfer<I>>,
    value: Term<NoInfer<E>>,
  ): Term<ArraySort<I, E>>;
}

export function arraysOf(registry: Registry): Arrays {
  const { store } = registry;
  return {
    sort: (index, element) =>
      registry.sortHandle(store.sorts.instance(ARRAY_HEAD, [registry.coreSort(index), registry.coreSort(element)])),
    constant(index, value) {
      const element = registry.coreTerm(value);
      const sort = store.sorts.instance(ARRAY_HEAD, [registry.coreSort(index), store.sort(element)]);
      return registry.termHandle(constantArray(store, sort, [element]));
    },
    select: (...args) => registry.apply('select', args),
    store: (...args) => registry.apply('store', args),
  };
}

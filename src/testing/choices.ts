/** The random decisions of a generator. */
export interface Choices {
  /** An integer from 0 up to, but not including, `bound`. */
  below(bound: number): number;
  pick<T>(items: readonly T[]): T;
  some<T>(least: number, most: number, make: (index: number) => T): T[];
  chance(percent: number): boolean;
}

export function choicesFrom(below: Choices['below']): Choices {
  return {
    below,
    pick: (items) => items[below(items.length)],
    some: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, i) => make(i)),
    chance: (percent) => below(100) >= 100 - percent,
  };
}

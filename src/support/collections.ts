/** The map's entry for `key`, made on first use. */
export function entryOf<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

export function addTo<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

export function sum<T>(items: Iterable<T>, amountOf: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += amountOf(item);
  return total;
}

export const ascending = (a: number, b: number): number => a - b;

/** Sorts in place; short lists, the usual case, skip the built-in sort's set-up. */
export function sortNumbers(numbers: number[]): number[] {
  if (numbers.length > 16) return numbers.sort(ascending);
  for (let i = 1; i < numbers.length; i++) {
    const moved = numbers[i];
    let j = i;
    for (; j > 0 && numbers[j - 1] > moved; j--) numbers[j] = numbers[j - 1];
    numbers[j] = moved;
  }
  return numbers;
}

export function includesSorted(sorted: readonly number[], wanted: number): boolean {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low < sorted.length && sorted[low] === wanted;
}

/** Fills any gap before `index`, since an array with holes is slower to read. */
export function setAt<T>(items: (T | undefined)[], index: number, item: T): void {
  while (items.length < index) items.push(undefined);
  items[index] = item;
}

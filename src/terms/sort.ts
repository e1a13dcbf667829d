import { LimitError } from '../support/errors.js';
import { withCommas } from '../support/wording.js';
import { quoteName } from './names.js';

export enum SortKind {
  Bool,
  Uninterpreted,
}

/** What `declare-sort` introduces. Two heads of one name, as after a `pop`, are different heads. */
export interface SortHead {
  readonly kind: SortKind;
  readonly name: string;
  readonly arity: number;
}

/** Sorts are interned: equal sorts of one table are the same object, and a sort's id exceeds its arguments'. */
export interface Sort {
  readonly id: number;
  readonly kind: SortKind;
  readonly head: SortHead;
  readonly args: readonly Sort[];
  /** As SMT-LIB writes it. */
  readonly text: string;
}

/** Aliases can double a sort's text with each line of a script. */
export const MAX_SORT_TEXT = 20_000_000;

export class SortTable {
  readonly all: Sort[] = [];
  private readonly instances = new Map<SortHead, Map<string, Sort>>();
  readonly bool: Sort = this.instance({ kind: SortKind.Bool, name: 'Bool', arity: 0 }, []);

  instance(head: SortHead, args: readonly Sort[]): Sort {
    const known = this.instances.get(head) ?? new Map<string, Sort>();
    this.instances.set(head, known);
    const key = args.map((arg) => arg.id).join();
    let sort = known.get(key);
    if (!sort) {
      sort = { id: this.all.length, kind: head.kind, head, args, text: sortText(head, args) };
      this.all.push(sort);
      known.set(key, sort);
    }
    return sort;
  }

  /** A new uninterpreted sort without arguments. */
  declare(name: string): Sort {
    return this.instance({ kind: SortKind.Uninterpreted, name, arity: 0 }, []);
  }

  substitute(body: Sort, parameters: readonly Sort[], args: readonly Sort[]): Sort {
    const images = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
    for (const sort of sortsWithin([body])) {
      if (images.has(sort)) continue;
      const newArgs = sort.args.map((arg) => images.get(arg) as Sort);
      images.set(sort, this.instance(sort.head, newArgs));
    }
    return images.get(body) as Sort;
  }
}

/** The given sorts and all that they are built from, arguments first. */
export function sortsWithin(roots: Iterable<Sort>): Sort[] {
  const found = new Set(roots);
  for (const sort of found) for (const arg of sort.args) found.add(arg);
  return [...found].sort((a, b) => a.id - b.id);
}

function sortText(head: SortHead, args: readonly Sort[]): string {
  let text = quoteName(head.name);
  for (const arg of args) {
    text += ` ${arg.text}`;
    if (text.length > MAX_SORT_TEXT) {
      throw new LimitError(`written out, this sort would pass the limit of ${withCommas(MAX_SORT_TEXT)} characters`);
    }
  }
  return args.length > 0 ? `(${text})` : text;
}

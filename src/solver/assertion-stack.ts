import type { Term } from '../terms/store.js';
import type { Goal } from './goals.js';

export interface Assertion {
  readonly term: Term;
  /** Whether it can be part of an unsatisfiable core. */
  readonly isTracked: boolean;
  /** The level that it was made on; undefined for the outermost. No two pushes share an object. */
  readonly scope: object | undefined;
}

interface Scope<Mark> {
  /** Levels pushed together, of which only the innermost holds anything. */
  readonly levels: number;
  readonly assertions: number;
  readonly goals: number;
  readonly mark: Mark;
}

/** Assertions by level. Each level remembers a mark of its owner's, which `pop` hands back. */
export class AssertionStack<Entry extends Assertion = Assertion, Mark = undefined> {
  readonly assertions: Entry[] = [];
  readonly goals: Goal[] = [];
  depth = 0;
  private readonly scopes: Scope<Mark>[] = [];

  get scope(): object | undefined {
    return this.scopes.at(-1);
  }

  push(levels: number, mark: Mark): void {
    if (levels > 0) this.scopes.push({ levels, assertions: this.assertions.length, goals: this.goals.length, mark });
    this.depth += levels;
  }

  /** `levels` must not pass the depth. Gives the mark of the outermost level popped. */
  pop(levels: number): Mark | undefined {
    const target = this.depth - levels;
    let mark: Mark | undefined;
    while (this.depth > target) {
      const scope = this.scopes.pop() as Scope<Mark>;
      this.depth -= scope.levels;
      this.assertions.length = scope.assertions;
      this.goals.length = scope.goals;
      mark = scope.mark;
    }
    this.push(target - this.depth, mark as Mark);
    return mark;
  }
}

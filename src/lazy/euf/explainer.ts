import type { Literal } from '../../sat/literal.js';
import { grown, IntList } from '../../support/int-list.js';
import { type EGraph, Reason, TRUE_NODE } from './egraph.js';
import { NO_NODE } from './signatures.js';

/** Watches the steps of conflicts, and may know a shorter way than the proof forest's. */
export interface ConflictObserver {
  /** Two literal steps join the three nodes. Gives a true literal that joins the outer two, or -1. */
  bridge(first: number, middle: number, last: number): Literal;
  congruent(first: number, second: number): void;
}

/** Reads off the proof forest the literals that make two nodes equal: only those on the path between them. */
export class Explainer {
  private readonly pairs = new IntList();
  /** A path as alternating nodes and reasons, and its second half while that is collected backwards. */
  private readonly path = new IntList();
  private readonly tail = new IntList();
  private ancestorStamps = new Float64Array(0);
  /** By the node at the lower end of a proof edge. */
  private edgeStamps = new Float64Array(0);
  private literalStamps = new Float64Array(0);
  private stamp = 0;
  private explanationStamp = 0;
  private reasons = new IntList();
  private observer: ConflictObserver | undefined;

  constructor(private readonly graph: EGraph) {}

  explainEquality(first: number, second: number, reasons: IntList): void {
    this.begin(reasons, undefined);
    this.addPair(first, second);
    this.finish();
  }

  explainClash(reasons: IntList, observer: ConflictObserver | undefined): void {
    const { clash, roots } = this.graph;
    this.begin(reasons, observer);
    this.addPair(clash[0], roots[clash[0]]);
    this.addPair(clash[1], roots[clash[1]]);
    this.explainStep(clash[0], clash[1], clash[2]);
    this.finish();
  }

  private begin(reasons: IntList, observer: ConflictObserver | undefined): void {
    if (this.edgeStamps.length < this.graph.size) {
      this.edgeStamps = grown(this.edgeStamps, this.graph.size);
      this.ancestorStamps = grown(this.ancestorStamps, this.graph.size);
    }
    this.reasons = reasons;
    this.observer = observer;
    this.explanationStamp = ++this.stamp;
  }

  private addPair(first: number, second: number): void {
    if (first === second) return;
    this.pairs.push(first);
    this.pairs.push(second);
  }

  private finish(): void {
    const { pairs, path } = this;
    while (pairs.length > 0) {
      this.findPath(pairs.pop(), pairs.pop());
      const { items } = path;
      for (let at = 1; at < path.length; at += 2) {
        const reason = items[at];
        if (reason >= 0 || this.isNewEdge(items[at - 1], items[at + 1]))
          this.explainStep(items[at - 1], items[at + 1], reason);
      }
    }
  }

  private findPath(first: number, second: number): void {
    const { proofParents, proofReasons } = this.graph;
    const { ancestorStamps, path, tail } = this;
    const stamp = ++this.stamp;
    for (let node = first; node !== NO_NODE; node = proofParents[node]) ancestorStamps[node] = stamp;
    let meeting = second;
    for (; ancestorStamps[meeting] !== stamp; meeting = proofParents[meeting]) tail.push(meeting);
    path.clear();
    path.push(first);
    for (let node = first; node !== meeting; node = proofParents[node])
      this.extendPath(proofReasons[node], proofParents[node]);
    while (tail.length > 0) {
      const node = tail.pop();
      this.extendPath(proofReasons[node], node);
    }
  }

  private extendPath(reason: number, node: number): void {
    const { path, observer } = this;
    let step = reason;
    while (observer && step >= 0 && path.length >= 3 && path.items[path.length - 2] >= 0) {
      const bridge = observer.bridge(path.items[path.length - 3], path.last(), node);
      if (bridge < 0) break;
      path.length -= 2;
      step = bridge;
    }
    path.push(step);
    path.push(node);
  }

  private isNewEdge(first: number, second: number): boolean {
    const lower = this.graph.proofParents[first] === second ? first : second;
    if (this.edgeStamps[lower] === this.explanationStamp) return false;
    this.edgeStamps[lower] = this.explanationStamp;
    return true;
  }

  private explainStep(first: number, second: number, reason: number): void {
    const { children, roots } = this.graph;
    if (reason >= 0) this.addLiteral(reason);
    else if (reason >= Reason.CongruentCrosswise) {
      const cross = reason === Reason.CongruentCrosswise ? 1 : 0;
      this.addPair(children[2 * first], children[2 * second + cross]);
      this.addPair(children[2 * first + 1], children[2 * second + 1 - cross]);
      this.observer?.congruent(first, second);
    } else {
      const equality = first > TRUE_NODE ? first : second;
      const left = children[2 * equality];
      const right = children[2 * equality + 1];
      this.addPair(left, reason === Reason.SidesEqual ? right : roots[left]);
      if (reason === Reason.SidesDiffer) this.addPair(right, roots[right]);
    }
  }

  private addLiteral(literal: Literal): void {
    if (literal >= this.literalStamps.length) this.literalStamps = grown(this.literalStamps, literal + 1);
    if (this.literalStamps[literal] === this.explanationStamp) return;
    this.literalStamps[literal] = this.explanationStamp;
    this.reasons.push(literal);
  }
}

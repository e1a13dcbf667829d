import { grown } from '../support/int-list.js';
import { Op } from './op.js';
import type { Rewriter } from './rewriter.js';
import { NO_TERM, type Term, type TermStore } from './store.js';
import { mapArgs, subterms, walk } from './walk.js';

/**
 * Copies terms into another store over the same sorts, rewriting them into normal form. A check works in a store
 * of its own, so what it builds is freed with it and the user's terms stay as written.
 */
export class TermCopier {
  private images = new Int32Array(0);
  private readonly symbolIndexes = new Map<number, number>();

  constructor(
    readonly source: TermStore,
    readonly target: Rewriter,
  ) {}

  /** For a few terms at a time. */
  copy(root: Term): Term {
    if (root >= this.images.length) this.makeRoom();
    const { source, images } = this;
    if (images[root] !== NO_TERM) return images[root];
    let missing = source.arity(root);
    while (missing > 0 && images[source.arg(root, missing - 1)] !== NO_TERM) missing--;
    if (missing === 0) this.copyNode(root);
    else walk(source, root, this.isCopied, this.copyNode);
    return images[root];
  }

  /** From now on `term`, which has not been copied, is copied as `image`. */
  replace(term: Term, image: Term): void {
    if (term >= this.images.length) this.makeRoom();
    this.images[term] = image;
  }

  /** For a whole formula at once, in time linear in the source store. */
  copyAll(roots: readonly Term[]): Term[] {
    this.makeRoom();
    for (const term of subterms(this.source, roots)) if (!this.isCopied(term)) this.copyNode(term);
    return roots.map((root) => this.images[root]);
  }

  private makeRoom(): void {
    const known = this.images.length;
    if (known < this.source.size) this.images = grown(this.images, this.source.size).fill(NO_TERM, known);
  }

  readonly isCopied = (term: Term): boolean => term < this.images.length && this.images[term] !== NO_TERM;

  private readonly copyNode = (term: Term): void => {
    const { source, target, images } = this;
    const op = source.op(term);
    if (op === Op.Constant) images[term] = target.store.addConstant(source.symbol(term));
    else if (op === Op.Literal) images[term] = target.store.makeLiteral(source.sort(term), source.literal(term));
    else if (op === Op.Element) images[term] = target.store.element(source.sort(term), source.payload(term));
    else images[term] = target.build(op, source.sort(term), mapArgs(source, term, images), this.payloadOf(term));
  };

  private payloadOf(term: Term): number {
    const payload = this.source.payload(term);
    if (this.source.op(term) !== Op.Apply) return payload;
    const index = this.symbolIndexes.get(payload) ?? this.target.store.addSymbol(this.source.symbol(term));
    this.symbolIndexes.set(payload, index);
    return index;
  }
}

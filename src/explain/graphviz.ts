import type { Drawing, EdgeKind } from './explanation.js';

const STYLES: Record<EdgeKind, string> = {
  equal: 'style=dashed',
  unequal: 'style=solid',
  either: 'style=bold',
  chord: 'style=dotted, color=gray50',
};

const quoted = (text: string): string =>
  `"${text
    .replace(/["\\]/g, '\\$&')
    .replace(/&/g, '&amp;')
    .replace(/\r?\n|\r/g, '\\n')}"`;

export function printGraphviz({ vertices, edges }: Drawing): string {
  return [
    'graph equalities {',
    '  // dashed: may need to be equal; solid: may need to differ; bold: either; dotted: a chord; box: a fixed element',
    ...vertices.map(({ label, isElement }, i) => `  v${i} [label=${quoted(label)}${isElement ? ', shape=box' : ''}];`),
    ...edges.map(({ from, to, kind }) => `  v${from} -- v${to} [${STYLES[kind]}];`),
    '}',
  ].join('\n');
}

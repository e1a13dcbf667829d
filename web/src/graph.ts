import type { EdgeKind } from '../../src/explain/explanation.js';
import { html, scrollable, svg } from './dom.js';
import type { Layout, PlacedVertex, Point } from './protocol.js';

const MEANINGS: Record<EdgeKind, string> = {
  equal: 'may need to be equal',
  unequal: 'may need to differ',
  either: 'may need either',
  chord: 'chord added for transitivity',
};
/** A wide graph shrinks to this share of its size, and scrolls from there. */
const SMALLEST_SCALE = 0.75;

/** A curve from the first point to the last, drawn towards those between. */
function pathThrough(points: readonly Point[]): string {
  const curves = points.slice(1, -1).map(({ x, y }, i) => {
    const next = points[i + 2];
    const isLast = i + 3 === points.length;
    return `Q${x},${y} ${isLast ? next.x : (x + next.x) / 2},${isLast ? next.y : (y + next.y) / 2}`;
  });
  return `M${points[0].x},${points[0].y} ${curves.join(' ')}`;
}

function drawVertex({ x, y, width, height, label, caption, isElement }: PlacedVertex): SVGElement {
  return svg(
    'g',
    { class: isElement ? 'vertex element' : 'vertex' },
    svg('title', {}, label),
    svg('rect', { x: x - width / 2, y: y - height / 2, width, height, rx: isElement ? 0 : 7 }),
    svg('text', { x, y }, caption),
  );
}

function legendOf({ vertices, edges }: Layout): HTMLElement {
  const entry = (sample: SVGElement, meaning: string): HTMLElement =>
    html('li', {}, svg('svg', { width: 28, height: 12, 'aria-hidden': 'true' }, sample), meaning);
  const entries = Object.entries(MEANINGS)
    .filter(([kind]) => edges.some((edge) => edge.kind === kind))
    .map(([kind, meaning]) => entry(svg('path', { class: `edge ${kind}`, d: 'M0,6 H28' }), meaning));
  if (vertices.some(({ isElement }) => isElement)) {
    const box = svg('rect', { x: 4, y: 1, width: 20, height: 10 });
    entries.push(entry(svg('g', { class: 'vertex element' }, box), 'fixed element'));
  }
  return html('ul', { class: 'legend' }, ...entries);
}

export function drawGraph(layout: Layout): HTMLElement[] {
  const { x, y, width, height, vertices, edges } = layout;
  const drawing = svg(
    'svg',
    {
      class: 'drawing',
      viewBox: `${x} ${y} ${width} ${height}`,
      style: `max-width: ${width}px; min-width: ${width * SMALLEST_SCALE}px`,
      role: 'img',
      'aria-label': 'The equality graph. The stages below list its vertices and edges.',
    },
    ...edges.map(({ kind, points }) => svg('path', { class: `edge ${kind}`, d: pathThrough(points) })),
    ...vertices.map(drawVertex),
  );
  return [scrollable('Drawing', drawing), legendOf(layout)];
}

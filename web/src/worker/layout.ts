import { Graph, layout } from '@dagrejs/dagre';
import type { Drawing } from '../../../src/explain/explanation.js';
import { LimitError } from '../../../src/support/errors.js';
import { withCommas } from '../../../src/support/wording.js';
import type { Layout, Point, Size } from '../protocol.js';

/** Beyond these, a drawing is slow to make and cannot be read. */
const MAX_VERTICES = 80;
const MAX_EDGES = 160;
const MAX_CAPTION = 24;
/** In pixels, for the monospaced type of the style sheet's `.vertex`. */
const CHARACTER_WIDTH = 7.3;
const PADDING = 22;
const HEIGHT = 28;
const MARGIN = 4;

export function layOut({ vertices, edges }: Drawing): Layout {
  if (vertices.length > MAX_VERTICES || edges.length > MAX_EDGES) {
    const size = `${withCommas(vertices.length)} vertices and ${withCommas(edges.length)} edges`;
    throw new LimitError(`The graph has ${size}; at most ${MAX_VERTICES} and ${MAX_EDGES} are drawn.`);
  }
  const graph = new Graph();
  graph.setGraph({ nodesep: 22, ranksep: 34, edgesep: 14 });
  const boxes = vertices.map((vertex, index) => {
    const { label } = vertex;
    const caption = label.length > MAX_CAPTION ? `${label.slice(0, MAX_CAPTION - 1)}…` : label;
    const size = { width: Math.ceil(caption.length * CHARACTER_WIDTH) + PADDING, height: HEIGHT };
    graph.setNode(String(index), { ...size });
    return { ...vertex, ...size, caption };
  });
  // The layout is for directed graphs, and does best on one without cycles.
  const ends = edges.map(({ from, to }) => ({ v: String(Math.min(from, to)), w: String(Math.max(from, to)) }));
  for (const { v, w } of ends) graph.setEdge(v, w, {});
  layout(graph);
  const placed = boxes.map((box, index) => {
    const { x, y } = graph.node(String(index));
    return { ...box, x, y };
  });
  const routed = edges.map(({ kind }, index) => ({ kind, points: graph.edge(ends[index]).points }));
  return { ...boundsOf(placed, routed), vertices: placed, edges: routed };
}

/** The layout's own size leaves out edges that swing wide of the vertices. */
function boundsOf(vertices: Layout['vertices'], edges: Layout['edges']): Point & Size {
  const corners = vertices.flatMap(({ x, y, width, height }) =>
    [-0.5, 0.5].map((side) => ({ x: x + side * width, y: y + side * height })),
  );
  const points = corners.concat(edges.flatMap((edge) => edge.points));
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs) - MARGIN, Math.min(...ys) - MARGIN];
  return { x, y, width: Math.max(...xs) + MARGIN - x, height: Math.max(...ys) + MARGIN - y };
}

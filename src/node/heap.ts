/** Loading `node:v8` takes longer than most checks do. */
const FIRST_LOOK_MS = 100;
const LOOK_MS = 10;
const MAX_YOUNG_BYTES = 192 * 2 ** 20;
/** Past the first share of the heap, garbage is collected; if more than the second is left, the heap counts as full. */
const SUSPECT = 0.75;
const FULL = 0.6;

/** The limit that V8 reports includes the young generation, where nothing stays, and whose size varies by version. */
function roomWithin(limit: number): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const stated = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=([1-9]\d*)/g)].at(-1);
  return stated ? Math.min(limit, Number(stated[1]) * 2 ** 20) : limit - Math.min(MAX_YOUNG_BYTES, limit / 4);
}

/** A function to call often, which says so in words once the heap is nearly full. */
export function watchHeap(): () => string | undefined {
  let nextLook = Date.now() + FIRST_LOOK_MS;
  let room: number | undefined;
  let collect: (() => void) | undefined;
  return () => {
    if (Date.now() < nextLook) return undefined;
    nextLook = Date.now() + LOOK_MS;
    const v8 = process.getBuiltinModule('node:v8');
    const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
    room ??= roomWithin(limit);
    if (used < SUSPECT * room) return undefined;
    if (!collect) {
      v8.setFlagsFromString('--expose-gc');
      collect = process.getBuiltinModule('node:vm').runInNewContext('gc') as () => void;
    }
    collect();
    if (v8.getHeapStatistics().used_heap_size < FULL * room) return undefined;
    const megabytes = Math.round(room / 2 ** 20);
    return `the heap of ${megabytes} MB is nearly full; NODE_OPTIONS=--max-old-space-size=${2 * megabytes} doubles it`;
  };
}

// With gigabytes to spare, V8 lets a heap grow to four times what is in use before it collects. A lower limit
// on the heap would stop that, but would also fail a site that needs the room.
import v8 from 'node:v8';
import vm from 'node:vm';

/** In bytes. A smaller heap is left to V8. */
const LEAST_LIMIT = 100e6;
const GROWTH = 1.4;

let limit = LEAST_LIMIT;
let collect: (() => void) | undefined = globalThis.gc;

function heapInUse(): number {
  const {used_heap_size: heap, external_memory: buffers} = v8.getHeapStatistics();
  return heap + buffers;
}

/** Collects this thread's garbage if its heap has grown much. Call it now and then in work that is done for each page. */
export function limitHeap(): void {
  if (heapInUse() < limit) return;
  if (!collect) {
    v8.setFlagsFromString('--expose-gc');
    collect = vm.runInNewContext('globalThis.gc') as typeof collect;
    v8.setFlagsFromString('--no-expose-gc');
  }
  collect?.();
  limit = Math.max(LEAST_LIMIT, heapInUse() * GROWTH);
}

// Prints the bytes that one run of a workload allocates, garbage included: an upper bound on what it holds at once.
import { strictEqual } from 'node:assert';
import { getHeapStatistics, GCProfiler } from 'node:v8';
import { WORKLOADS } from './workloads.js';

const [name, size, dir] = process.argv.slice(2);
const work = await WORKLOADS[name].prepare(Number(size), dir);
await work();

const profiler = new GCProfiler();
profiler.start();
const before = getHeapStatistics().used_heap_size;
strictEqual(await work(), Number(size));
const grown = getHeapStatistics().used_heap_size - before;
const freed = profiler
  .stop()
  .statistics.map(
    ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
  );
process.stdout.write(String(freed.reduce((sum, bytes) => sum + bytes, grown)));

import { LRUCache } from 'lru-cache';
import type { RateSeries } from '../../../dsl/settings';
import { type Block, BLOCK_PATHS } from '../../numerics/kernels/block';
import { record } from '../../numerics/kernels/recording';
import { contentKey, type PathSpec } from './study';
import { canRecord, simulatePaths, allocatePaths, type SharedPaths } from './shared-paths';

/** A recorded world costs no more to work out again than fresh memory does to touch, so few runs of it are kept. */
const RECORDED_RUNS = 2;

/** What every full block of one plan shares. */
interface Pattern {
  key: string;
  world?: SharedPaths;
  replay?(firstPath: number): void;
}

/** Gives each block its world in the cheapest way: from the cache, from a recording, or from the models. */
export class PathCache {
  private readonly kept: LRUCache<string, Float64Array>;
  /** The world dropped last. Fresh memory costs more to touch than a world does to copy. */
  private spare?: Float64Array;
  private pattern?: Pattern;

  constructor(private readonly bytes: number) {
    this.kept = new LRUCache({
      maxSize: Math.max(bytes, 1),
      sizeCalculation: (storage) => storage.byteLength,
      dispose: (storage) => (this.spare = storage),
    });
  }

  /** Each block must be new. `paths` is how many of the study's fall to this worker. */
  of(plan: PathSpec, rates: readonly RateSeries[], paths: number): (block: Block) => SharedPaths {
    const key = `${rates.join()} ${contentKey(plan)}`;
    if (this.pattern?.key !== key) this.pattern = { key };
    const full = this.pattern;
    return (block) => {
      const pattern: Pattern = block.paths === BLOCK_PATHS ? full : { key };
      if (pattern.world) block.allocate(pattern.world.storage.length);
      const world = (pattern.world ??= allocatePaths(block, plan, rates));
      const blockKey = `${block.firstPath} ${block.paths} ${key}`;
      const kept = this.kept.get(blockKey);
      if (kept) {
        world.storage.set(kept);
        return world;
      }
      world.storage.fill(0);
      if (pattern.replay) pattern.replay(block.firstPath);
      else if (pattern === full && canRecord(plan)) pattern.replay = record(() => simulatePaths(block, plan, world));
      else simulatePaths(block, plan, world);
      // A run that cannot be kept whole would push out everything else, and then itself.
      const runBytes = (world.storage.byteLength / block.width) * paths;
      if (runBytes > this.bytes) return world;
      if (pattern.replay && !this.spare && this.kept.calculatedSize >= RECORDED_RUNS * runBytes) this.kept.pop();
      this.keep(blockKey, world.storage);
      return world;
    };
  }

  private keep(key: string, storage: Float64Array): void {
    const copy = this.spare?.length === storage.length ? this.spare : new Float64Array(storage.length);
    this.spare = undefined;
    copy.set(storage);
    this.kept.set(key, copy);
  }
}

import { LRUCache } from 'lru-cache';
import type { RateSeries } from '../../../dsl/settings';
import { type Block, BLOCK_PATHS } from '../../numerics/kernels/block';
import { record, type Recording } from '../../numerics/kernels/recording';
import { allocatePaths, canRecord, type SharedPaths, simulatePaths } from './shared-paths';
import { contentKey, type PathSpec } from './study';

/** Replaying a short recording is as fast as allocating memory for its result, so only two such runs are cached. */
const MAX_RECORDED_RUNS = 2;
const SHORT_RECORDING_CALLS = 3000;

/** About 20 MB. */
const MAX_RECORDED_CALLS = 250_000;

/** The columns, and the recording if there is one, that serve every full block of one spec. */
interface BlockTemplate {
  key: string;
  shared?: SharedPaths;
  recording?: Recording;
}

/** Caches each block's economy and liabilities. When it is full, it evicts the block that was used least recently. */
export class PathCache {
  private readonly blocks: LRUCache<string, Float64Array>;
  /** The buffer evicted last. Reusing it is faster than allocating another. */
  private freeBuffer?: Float64Array;
  private template?: BlockTemplate;

  constructor(private readonly bytes: number) {
    this.blocks = new LRUCache({
      maxSize: Math.max(bytes, 1),
      sizeCalculation: (storage) => storage.byteLength,
      dispose: (storage) => (this.freeBuffer = storage),
    });
  }

  /**
   * Returns a function that fills a new block: from the cache, or else from a recording, or else from the models.
   * `paths` is how many of the study's paths this worker simulates.
   */
  filler(spec: PathSpec, rates: readonly RateSeries[], paths: number): (block: Block) => SharedPaths {
    const key = `${rates.join()} ${contentKey(spec)}`;
    if (this.template?.key !== key) this.template = { key };
    const full = this.template;

    return (block) => {
      const template: BlockTemplate = block.paths === BLOCK_PATHS ? full : { key };
      if (template.shared) block.skip(template.shared.storage.byteLength);
      const shared = (template.shared ??= allocatePaths(block, spec, rates));
      const blockKey = `${block.firstPath} ${block.paths} ${key}`;
      const cached = this.blocks.get(blockKey);
      if (cached) {
        shared.storage.set(cached);
        return shared;
      }

      shared.storage.fill(0);
      if (template.recording?.isWhole) template.recording.replay();
      else if (template === full && !template.recording && canRecord(spec))
        template.recording = record(() => simulatePaths(block, spec, shared), MAX_RECORDED_CALLS);
      else simulatePaths(block, spec, shared);

      // A run that does not fit would evict everything else, and then its own first blocks.
      const runBytes = (shared.storage.byteLength / block.width) * paths;
      if (runBytes > this.bytes) return shared;
      const isShort = template.recording && template.recording.calls <= SHORT_RECORDING_CALLS;
      const isFull = isShort && this.blocks.calculatedSize >= MAX_RECORDED_RUNS * runBytes;
      if (isFull && !this.freeBuffer) this.blocks.pop();
      this.store(blockKey, shared.storage);
      return shared;
    };
  }

  private store(key: string, storage: Float64Array): void {
    const copy = this.freeBuffer?.length === storage.length ? this.freeBuffer : new Float64Array(storage.length);
    this.freeBuffer = undefined;
    copy.set(storage);
    this.blocks.set(key, copy);
  }
}

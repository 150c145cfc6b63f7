import { CancelledError } from '../../errors';
import { contentKey, type Study } from '../simulation/study';
import type { TaskRequest } from '../simulation/task';
import type { Pool } from './pool';
import type { RunControl } from './progress';

/** Fixed, because where sums are cut decides their last bits. */
const CHUNK_PATHS = 1024;

/** For each worker: enough that a slow one holds up no other. */
const CHUNKS_AHEAD = 4;

/** A longer run seldom fits in the caches, so its chunks may go to any worker. */
const MAX_CACHED_PATHS = 200_000;

export interface Chunk {
  paths: number;
  /** The values for one row of the request: a series in a year, or a strategy's outcome. */
  row(index: number): Float64Array;
  values: Float64Array;
}

/** Shares a study's paths among the pool's workers. */
export class Chunks {
  constructor(
    private readonly pool: Pool,
    private readonly cacheBytes: number,
  ) {}

  /** The results in order of path, whichever worker finishes first. Only a few are held at a time. */
  async *stream(study: Study, wanted: TaskRequest, run: RunControl, from = 0): AsyncGenerator<Chunk, void> {
    const { pool } = this;
    // Workers tell streams apart by the identity of the request.
    const request = { ...wanted };
    const count = Math.ceil((study.paths - from) / CHUNK_PATHS);
    const cache = {
      bytes: Math.floor(this.cacheBytes / pool.size),
      paths: Math.min(study.paths, Math.ceil(count / pool.size) * CHUNK_PATHS),
    };
    const specKey = study.paths <= MAX_CACHED_PATHS ? contentKey(study.spec) : undefined;
    const start = async (index: number): Promise<Chunk> => {
      const firstPath = from + index * CHUNK_PATHS;
      const paths = Math.min(CHUNK_PATHS, study.paths - firstPath);
      const values = await pool.run(
        { study, request, firstPath, paths, cache },
        run.signal,
        specKey && `${firstPath} ${specKey}`,
      );
      return { paths, values, row: (row) => values.subarray(row * paths, (row + 1) * paths) };
    };

    const ahead: Promise<Chunk>[] = [];
    for (let done = 0, started = 0; done < count; done++) {
      if (run.signal.aborted) throw new CancelledError();
      while (started < count && ahead.length < CHUNKS_AHEAD * pool.size) {
        const chunk = start(started++);
        // Its failure is met when its turn comes, or never, if an earlier one fails first.
        chunk.catch(() => undefined);
        ahead.push(chunk);
      }
      yield await ahead.shift()!;
      run.onProgress((done + 1) / count);
    }
  }
}

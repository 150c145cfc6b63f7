/** Excel on the web refuses a request of more than 5 MB. */
export const MAX_REQUEST_BYTES = 4_500_000;
/** Enough for the few calls that find a range or a shape and set its properties. */
const BYTES_PER_STEP = 3_000;

/** An upper bound: a character takes up to three bytes, and the request is JSON inside JSON. */
export const bytesOf = (data: unknown): number => 3 * JSON.stringify(data).length;

/** Queues calls to Excel, and makes a round trip only when the request would be too large. */
export class Batch {
  private bytes = 0;

  constructor(readonly context: Excel.RequestContext) {}

  /** `bytes` is the size of the data that `step` sends. */
  async queue(step: () => void, bytes = 0): Promise<void> {
    if (this.bytes > 0 && this.bytes + BYTES_PER_STEP + bytes > MAX_REQUEST_BYTES) await this.send();
    this.bytes += BYTES_PER_STEP + bytes;
    step();
  }

  async send(): Promise<void> {
    this.bytes = 0;
    await this.context.sync();
  }
}

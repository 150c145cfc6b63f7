import { grouped } from '../../../dsl';
import { limits } from '../../inputs/tables/limits';

/** Counts an export as it passes, since curves can make one that is too large to import. */
export class ExportSize {
  private readonly size = { bytes: 0, rows: 0, cells: 0 };
  private columns = 0;
  private paths = 0;
  private pathsThatFit = 0;

  constructor(private readonly most: Record<'bytes' | 'rows' | 'cells', number> = limits) {}

  /** `parts` are the header, and then each path's rows. */
  async *count(parts: AsyncIterable<string>): AsyncGenerator<string> {
    for await (const part of parts) {
      if (this.columns === 0) this.columns = part.split(',').length;
      else this.paths++;
      const { size, most } = this;
      size.bytes += part.length;
      size.rows += part.split('\n').length - 1;
      size.cells = size.rows * this.columns;
      if (size.bytes <= most.bytes && size.rows <= most.rows && size.cells <= most.cells)
        this.pathsThatFit = this.paths;
      yield part;
    }
  }

  warning(name: string): string | undefined {
    if (this.pathsThatFit === this.paths) return undefined;
    const fix = `To import it, export fewer years, or add --set study.paths=${this.pathsThatFit}.`;
    return `warning: ${name} has ${grouped(this.paths)} paths, which is past the limits of economy imported. ${fix}`;
  }
}

/** A closed scheme's payments, in today's money. */
export interface CashflowTable {
  /** The calendar year of year 0, or 0 where none is known. */
  firstYear: number;
  columns: CashflowColumn[];
}

/** Payments that rise each year by inflation, clipped to a floor and a cap. */
export interface CashflowColumn {
  /** `fixed` (0 and 0), `indexed` (no floor or cap), or `lpi_FLOOR_CAP` in per cent. */
  name: string;
  floor: number;
  cap: number;
  /** Paid at the start of years 0, 1, and so on. Every column has the same length. */
  amounts: number[];
}

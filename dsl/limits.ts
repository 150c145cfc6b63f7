/** The most of each thing that a scenario may hold. Each is far above real use, and keeps reading quick. */
export const limits = {
  characters: 20_000_000,
  charactersOutsideTables: 200_000,
  tableRows: 200_000,
  rangeCells: 5_000_000,
  statements: 2_000,
  nesting: 32,
  operators: 200,
  listItems: 2_000,
  assets: 100,
  names: 200,
  variants: 50,
  bases: 20,
  rules: 100,
  decisions: 20,
  diagnostics: 100,
} as const;

export const grouped = (limit: number): string => String(limit).replace(/\B(?=(\d{3})+$)/g, ',');

export { readCorrelations } from './correlations';
export { decodeText } from './decode';
export type { OpenTable, TableInput } from './input';
export { readMatrix } from './matrix';
export { meaningOfName } from './meanings';
export { readTable } from './read-table';
export { inSequence } from './sequence';
export type { Correlations, Expected, Matrix, Table } from './types';

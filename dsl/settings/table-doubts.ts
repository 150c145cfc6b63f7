/** The doubts that reading a table can raise. */
export const tableDoubts = {
  blank_as_zero: 'A 0 stands where it is more likely a blank',
  stops_short: 'A table ends before the payments, ages or terms that it should cover',
  heading_mismatch: 'Figures cannot be what their heading, or the use made of them, says',
  row_lost: 'A row that looks like data is not read',
  unread_figures: 'A sheet, a column or a title holds figures, or words that bear on their meaning, and is not read',
  impossible_correlations: 'No returns could have these correlations, so the nearest possible ones are used',
} as const;

import type { ColumnMeaning } from '../scenario';
import { namePattern } from '../syntax/tokens';

const bareName = new RegExp(`^${namePattern}$`);
const inQuotes = (text: string): string => (/["“”„‟]/.test(text) ? `'${text}'` : `"${text}"`);

/**
 * The lines of a `columns` block, for a setting's dotted name. No text can hold a line break, or both kinds of quotation
 * mark, so a column with such a heading must be given by its position.
 */
export function printColumns(setting: string, columns: readonly ColumnMeaning[]): string[] {
  const entries = columns.map(({ column, meaning }) => {
    // At the end of a line, these two words would join the next line to it.
    const bare = bareName.test(meaning) && !/^(and|or)$/i.test(meaning);
    return `  ${typeof column === 'number' ? column : inQuotes(column)}: ${bare ? meaning : inQuotes(meaning)}`;
  });
  return [`columns ${setting} {`, ...entries, '}'];
}

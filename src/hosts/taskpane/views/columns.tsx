// The first rows of a file, with a choice above each column of what it holds.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { grouped, type RawCell } from '../../../../dsl';
import type { MappedColumn, Mapping } from '../../../inputs/preview/mapping';

const SHOWN = { rows: 5, columns: 12 };
const ANOTHER = 'another…';

export const columnLabel = ({ heading, index }: MappedColumn): string => heading || `Column ${index + 1}`;

interface MeaningProps {
  column: MappedColumn;
  meanings: string[];
  choose(meaning: string): void;
}

/** A meaning that is not in the list, such as lpi_3_5, can be typed. */
function Meaning({ column, meanings, choose }: MeaningProps): JSX.Element {
  const [typing, setTyping] = useState(false);
  const label = `What ${columnLabel(column)} holds`;
  function pick(meaning: string): void {
    setTyping(meaning === ANOTHER);
    if (meaning !== ANOTHER) choose(meaning);
  }
  return (
    <>
      <select
        aria-label={label}
        aria-invalid={column.meaning === undefined}
        value={typing ? ANOTHER : (column.meaning ?? '')}
        onChange={(event) => pick(event.currentTarget.value)}
      >
        <option value="" disabled>
          Choose
        </option>
        {[...new Set([...meanings, column.meaning ?? ANOTHER, ANOTHER])].map((meaning) => (
          <option key={meaning}>{meaning}</option>
        ))}
      </select>
      {typing && (
        <input
          aria-label={`${label}, in your own word`}
          placeholder="lpi_3_5"
          onChange={({ currentTarget: { value } }) => value.trim() && choose(value.trim())}
        />
      )}
    </>
  );
}

interface FirstRowsProps {
  rows: RawCell[][];
  headerRow?: number;
  mapping?: Mapping;
  choose(column: MappedColumn, meaning: string): void;
}

export function FirstRows({ rows, headerRow = 0, mapping, choose }: FirstRowsProps): JSX.Element {
  const [header, ...body] = rows.slice(headerRow);
  const shown = mapping?.columns.map(({ index }) => index) ?? [...header.keys()].slice(0, SHOWN.columns);
  const texts = (row: RawCell[]): string[] => shown.map((index) => String(row[index] ?? ''));
  return (
    <>
      <div class="preview" role="group" aria-label="First rows" tabIndex={0}>
        <table>
          <thead>
            {mapping && (
              <tr>
                {mapping.columns.map((column) => (
                  <td key={column.index}>
                    <Meaning column={column} meanings={mapping.meanings} choose={(word) => choose(column, word)} />
                  </td>
                ))}
              </tr>
            )}
            <tr>
              {texts(header).map((text) => (
                <th scope="col">{text}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {body.slice(0, SHOWN.rows).map((row) => (
              <tr>
                {texts(row).map((text) => (
                  <td>{text}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="hint">
        Rows of data: {grouped(body.length)}. Columns: {grouped(header.length)}.
        {mapping && ' Check the choice above each column.'}
      </p>
    </>
  );
}

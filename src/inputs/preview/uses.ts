// What each setting's table can hold, for a user to choose from.
import { assumptionColumn, headingConventions } from '../assets/asset-headings';
import { cashflowColumns } from '../cashflows/payment-columns';
import { planColumns } from '../cashflows/recovery-plan';
import { amountsSaid } from '../cashflows/slips';
import { readCurveHeading, readTitles } from '../curves/conventions';
import { curveNames, tenorHeading } from '../curves/tenors';
import { memberColumns } from '../members/member-columns';
import { serviceColumns } from '../members/service-table';
import { rateMeanings } from '../mortality/rate-columns';
import type { Expected } from '../tables';
import { snakeCase } from '../tables/headings';

/** Something that a table's cells cannot show, and that a setting must say. */
export interface Question {
  setting: string;
  choices: string[];
  /** What the table's own words say, if anything. */
  said?: string;
}

export interface Use {
  expected: Expected;
  /** The kind of file that has its own reader, which knows its publishers. */
  published?: 'curve' | 'mortality';
  question?(captions: readonly string[], headings: readonly string[]): Question;
}

const curveColumns: Expected = {
  required: ['tenor'],
  offered: ['rate', ...curveNames, 'discount_factor'],
  guess(heading) {
    if (tenorHeading(snakeCase(heading))) return 'tenor';
    const said = readCurveHeading(heading);
    return said && (said.kind === 'discount_factor' ? said.kind : (said.curve ?? 'rate'));
  },
};

const returnNames = ['premium', 'expected_return', 'geometric_return'];

const assetColumns: Expected = {
  required: ['asset'],
  anyOf: returnNames,
  offered: [...returnNames, 'volatility', 'duration', 'spread_duration'],
  aliases: { asset: ['name', 'assets', 'asset_class', 'class'] },
  guess(heading) {
    const column = assumptionColumn(heading);
    if (column !== 'return') return column;
    const { over, mean } = headingConventions(heading);
    return over === 'cash' || over === 'gilts'
      ? 'premium'
      : mean === 'geometric'
        ? 'geometric_return'
        : 'expected_return';
  },
  zeroRows: true,
};

const uses: [setting: RegExp, use: Use][] = [
  [
    /^scheme\.cashflows$/,
    {
      expected: cashflowColumns,
      question: (captions) => ({
        setting: 'scheme.amounts',
        choices: ['today', 'projected'],
        said: amountsSaid(captions)?.amounts,
      }),
    },
  ],
  [/^scheme\.members$/, { expected: memberColumns }],
  [/^scheme\.service_table$/, { expected: serviceColumns }],
  [/^funding\.payments$/, { expected: planColumns }],
  [/^economy\.assets$/, { expected: assetColumns }],
  [/mortality$/, { expected: { required: ['age'], optional: rateMeanings.slice(1) }, published: 'mortality' }],
  [
    /improvements$/,
    {
      expected: { required: ['age'], optional: ['improvement'], guess: (heading) => /^\d{4}$/.exec(heading)?.[0] },
      published: 'mortality',
    },
  ],
  [
    /^economy\.\w+_curve$/,
    {
      expected: curveColumns,
      published: 'curve',
      question: (captions, headings) => ({
        setting: 'economy.curve_rates',
        choices: ['spot', 'forward', 'par'],
        said:
          headings.map((heading) => readCurveHeading(heading)?.kind).find(Boolean) ?? readTitles([...captions]).kind,
      }),
    },
  ],
];

export const useOf = (setting = ''): Use | undefined => uses.find(([pattern]) => pattern.test(setting))?.[1];

// VS Code's grammar, run by VS Code's own tokeniser, against the language's own highlighting.
import { readFileSync } from 'node:fs';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import { highlight } from '../../../dsl/editing';
import buyOut from '../../../dsl/examples/buy_out.alm';
import caseStudy from '../../../dsl/examples/case_study.alm';
import definition from '../../../editors/vscode/alm.tmLanguage.json';

const SAMPLE = `format 2 // a comment
let step = 1.5bn
scheme cashflows { valuation_date: 2026-03-31; cashflows: table {
  year,fixed
  0,#N/A,"}"
} }
columns scheme.cashflows { "Pay # 1": fixed }
variant low2 { economy.DMU: -1e-2; study { allocations: 0 to 100% step 5% } }
funding spread { once not funding_level(tp) >= 110% and year < 3 { period: 2 * step }; always { period: 1 } }`;

const scopes = {
  comment: 'comment.line',
  keyword: 'keyword.control',
  section: 'storage.type',
  kind: 'entity.name.type',
  setting: 'support.type.property-name',
  number: 'constant.numeric',
  string: 'string.quoted',
  operator: 'keyword.operator',
  table: 'string.unquoted.table',
};

let grammar;
beforeAll(async () => {
  await loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
  const onigLib = Promise.resolve({ createOnigScanner, createOnigString });
  grammar = await new Registry({ onigLib, loadGrammar: async () => definition }).loadGrammar('source.alm');
});

test.each([SAMPLE, caseStudy, buyOut])('it colours scenario %# as the task pane does', (text) => {
  let stack = INITIAL;
  const scopeAt = text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    return [...`${line}\n`].map((_, at) => tokens.findLast(({ startIndex }) => startIndex <= at).scopes.at(-1));
  });
  const differences = highlight(text).flatMap(({ from, to, style }) => {
    // The grammar leaves a table's braces plain.
    const found = style === 'table' ? scopeAt.slice(from + 3, to - 1) : scopeAt.slice(from, to);
    const wanted = style === 'name' ? ['source.alm', 'entity.name.function.alm'] : [`${scopes[style]}.alm`];
    return found.every((scope) => wanted.includes(scope)) ? [] : [[text.slice(from, to), style, found[0]]];
  });
  expect(differences).toEqual([]);
});

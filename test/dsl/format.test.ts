import fc from 'fast-check';
import { readScenario } from '../../dsl';
import { formatScenario } from '../../dsl/editing';
import { examples } from '../../dsl/examples';
import { meaning } from './support';

const format = (text) => formatScenario(text).text;

test('indents, spaces, blank lines and comments are set, and nothing else', () => {
  const written = `

format   2
let gap=-1%+min (1/60 ,2* 3)
scheme cashflows{   # closed


\tassets :25m # at market
 valuation_date:2026-03-31    // as signed
cashflows: table {
year,  fixed  # untouched
\t0,1
   }

}
funding{when(year>3)and not(year=-1){period:1;minimum_rate: - 5 %}
when year>1
or year<0{
    # inside
period:2}}
study.allocations:[
# low
20%,
40%to 60% step 5%
]
columns scheme.cashflows{“Year  to” :year}`;
  expect(format(written)).toBe(`format 2
let gap = -1% + min(1/60, 2 * 3)
scheme cashflows {  # closed

  assets: 25m                # at market
  valuation_date: 2026-03-31 // as signed
  cashflows: table {
year,  fixed  # untouched
\t0,1
   }
}
funding { when (year > 3) and not (year = -1) { period: 1; minimum_rate: -5 % }
  when year > 1
    or year < 0 {
    # inside
    period: 2 } }
study.allocations: [
  # low
  20%,
  40% to 60% step 5%
]
columns scheme.cashflows { “Year  to”: year }
`);
});

test.each(examples)('$name is formatted', ({ text }) => expect(format(text)).toBe(text));

test('one blank line between sections, and the line ending, are kept', () =>
  expect(format('a{}\r\n\r\n\r\nb{\r\nc:1\r\n}')).toBe('a { }\r\n\r\nb {\r\n  c: 1\r\n}\r\n'));

test('a mistake of syntax is reported, and never formatted into something else', () =>
  expect(formatScenario('study { discount: 1,5% }')).toEqual({
    diagnostics: [expect.objectContaining({ code: 'comma_in_number' })],
  }));

test('however a scenario is spaced, formatting is stable and keeps its words, its comments and its meaning', () => {
  const spaces = fc.constantFrom(' ', ' ', '  ', '\t', '\u00a0');
  const breaks = fc.constantFrom('\n', '\n', '\n\n\n', '  \n\t', '\r\n', ' # a  { note\n', '\n// x\n', '\u2028');
  const marks = (text) => text.replace(/\s/g, '');
  fc.assert(
    fc.property(
      fc.constantFrom(...examples),
      fc.infiniteStream(fc.tuple(spaces, breaks, fc.boolean())),
      ({ text }, choices) => {
        const respaced = text.replace(/table \{[^}]*\}|#.*|"[^"]*"| ?[:{}=<>+*,;]+ ?| +|\n/g, (found) => {
          const [space, lineBreak, tight] = choices.next().value;
          if (found === '\n') return lineBreak;
          if (/^(table|#|")/.test(found)) return found;
          return found.trim() && tight && found !== ', ' ? found.trim() : found.replaceAll(' ', space);
        });
        const formatted = format(respaced);
        expect(format(formatted)).toBe(formatted);
        expect(marks(formatted)).toBe(marks(respaced));
        for (const variant of ['base', ...readScenario(text).scenario.variants.slice(0, 1)]) {
          const meant = (source) => meaning(readScenario(source, [['variant', [[variant]]]]).scenario);
          expect(meant(formatted)).toEqual(meant(text));
        }
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

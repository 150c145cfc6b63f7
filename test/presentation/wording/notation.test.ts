import fc from 'fast-check';
import { chance, exact, notationFor, rounded, write } from '../../../src/presentation/wording/notation';
import { textWidth, wrap } from '../../../src/presentation/charts/svg';

test.each([
  [0.04472, 'percent', '4.47%'],
  [0.09996, 'percent', '10.0%'],
  [1e-18, 'percent', '0%'],
  [-1e-18, 'percent', '0%'],
  [20_000_000, 'amount', '20.0m'],
  [-1_184_400_000, 'amount', '-1,184m'],
  [2.5e10, 'amount', '25.0bn'],
  [51_480, 'amount', '51.5k'],
  [0, 'amount', '0'],
  [0.02163, 'number', '0.0216'],
])('%p as a %s is %s', (value, unit, text) => expect(rounded(value, unit)).toBe(text));

test('a chosen value is written as it was typed', () => {
  expect([exact(0.6, 'percent'), exact(0.07, 'percent'), exact(0.125, 'percent')]).toEqual(['60%', '7%', '12.5%']);
  expect([exact(2e7, 'amount'), exact(2.5e6, 'amount'), exact(10_000, 'number')]).toEqual(['20m', '2.5m', '10,000']);
});

test('a chance is never rounded to a certainty', () => {
  expect([0, 0.001, 0.158, 0.999, 1].map(chance)).toEqual(['0%', 'under 1%', '16%', 'over 99%', '100%']);
});

test('a written amount reads back to three figures', () => {
  const sizes = { '': 1, k: 1e3, m: 1e6, bn: 1e9 };
  fc.assert(
    fc.property(fc.double({ min: 1, max: 1e13, noNaN: true }), fc.constantFrom(1, -1), (size, sign) => {
      const [, digits, suffix] = /^([-\d,.]+)(\D*)$/.exec(write(sign * size, notationFor('amount', [size])));
      expect(Math.abs((digits.replaceAll(',', '') * sizes[suffix]) / (sign * size) - 1)).toBeLessThanOrEqual(0.005);
    }),
    { seed: 1 },
  );
});

test('wrapping keeps every letter within the width', () => {
  fc.assert(
    fc.property(fc.string({ maxLength: 200, size: 'max' }), (text) => {
      const lines = wrap(text, 120);
      expect(lines.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
      expect(Math.max(...lines.map(textWidth))).toBeLessThanOrEqual(120);
    }),
    { seed: 1 },
  );
});

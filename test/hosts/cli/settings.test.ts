import { sections } from '../../../dsl/settings';
import { showSettings } from '../../../src/hosts/cli/settings';

test('every setting is listed, and is found by its dotted name in any case', () => {
  const all = showSettings([]);
  for (const [section, { kinds }] of Object.entries(sections))
    for (const [name, { help }] of kinds.flatMap(({ settings }) => Object.entries(settings))) {
      expect(all).toContain(`\n  ${name} `);
      expect(showSettings([`${section}.${name}`.toUpperCase()])).toContain(help);
    }
});

test('a kind lists only its own settings', () => {
  expect(showSettings(['economy', 'wilkie'])).toBe(showSettings(['wilkie']));
  expect(showSettings(['wilkie'])).toMatch(/DMU +0\.016/);
  expect(showSettings(['wilkie'])).not.toContain('nominal_curve');
});

test('a default that depends on the format or the scheme says so', () => {
  expect(showSettings(['cashflows'])).toMatch(/timing +start \*/);
  expect(showSettings(['timing'])).toContain('A members scheme has the default monthly in format 2.');
  expect(showSettings(['funding.normal_rate'])).toContain('With scheme members, the default is 0.');
});

test('a slip is corrected', () =>
  expect(() => showSettings(['funding.perod'])).toThrow('did you mean funding.period?'));

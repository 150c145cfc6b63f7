import { createHash } from 'node:crypto';
import { listSections } from '../../dsl';
import { InputError } from '../../src/errors';
import { records, testEngine } from '../support/engine';

const bytes = (text) => new TextEncoder().encode(text);
const files = {
  '/home/pat/data/members.csv': 'Name;Sex;DOB (dd/mm/yyyy);Pension (£000)\nQuill;M;03/04/1950;12,5\nZeb;F;05/06/1955;8',
};
const engine = testEngine({
  async readFile(path) {
    if (!files[path]) throw new InputError(`Cannot read ${path}.`);
    return { name: path, bytes: bytes(files[path]) };
  },
});

const scenarioWith = (members) => `scheme members {
  valuation_date: 2026-03-31
  funding_level: 90%
  members: ${members}
}
economy market { }
study { paths: 200; horizon: 3 }`;
const inline = (...rows) => scenarioWith(`table {\nname,sex,age,pension\n${rows.join('\n')}\n}`);

describe('the audit as data', () => {
  test('has the hashes of SCENARIOAUDIT, and every section with its settings', async () => {
    const scenario = inline('Quill,M,70,1000');
    const audit = await engine.audit(scenario, ['investment.allocation', 0.25]);
    expect((await engine.call('SCENARIOAUDIT', [scenario])).flat()).toContain(
      `# sha256 of scheme.members: ${audit.hashes['scheme.members']}`,
    );
    const investment = listSections(audit.scenario).find(({ path }) => path === 'investment');
    expect(investment.settings.find(({ name }) => name === 'allocation')).toMatchObject({ value: 0.25, given: true });
    expect(JSON.stringify(audit)).not.toContain('Quill');
  });

  test('totals ten members, but not nine', async () => {
    const rows = [...Array(9).fill('Quill,M,70,1000'), 'Zeb,F,80,3000'];
    expect((await engine.audit(inline(...rows))).members).toEqual({
      rowCount: 10,
      columns: ['sex', 'age', 'pension'],
      hash: createHash('sha256')
        .update(`sex,age,pension\n${'M,70,1000\n'.repeat(9)}F,80,3000`)
        .digest('hex'),
      totals: { pension: 12000, meanAge: 72.5 },
    });
    expect((await engine.audit(inline(...rows.slice(1)))).members.totals).toBeUndefined();
  });

  test('gives the rows when asked, in the columns that were read and in plain units', async () => {
    const { members } = await engine.audit(scenarioWith('file("/home/pat/data/members.csv")'), [], {
      memberRows: true,
    });
    expect(members.rows.text).toBe('sex,date_of_birth,pension\nM,1950-04-03,12500\nF,1955-06-05,8000');
  });

  test.each([
    [inline('Quill,Zeb,70,1000'), 'scheme.members, line 6, column sex: It is not known.'],
    [
      scenarioWith('table {\nsex,dob,pension\nM,2031-07-09,1000\n}'),
      'line 6, column dob: It is after the valuation_date',
    ],
    [scenarioWith('file("/home/pat/lost.csv")'), 'The file lost.csv could not be read.'],
  ])('its errors name the place, but no cell or folder: %#', async (scenario, message) => {
    await expect(engine.audit(scenario)).rejects.toThrow(message);
  });
});

describe('a paired comparison', () => {
  const scenario = `${inline('Quill,M,70,1000')}\nvariant bold { investment.allocation: 90% }`;

  test('of two sets of pairs is that of a variant that makes the same change', async () => {
    const changes = await engine.compare(scenario, ['study.seed', 4], ['study.seed', 4, 'investment.allocation', 0.9]);
    const rows = records(await engine.call('SCENARIOCOMPARE', [scenario, 'study.seed', 4]));
    const { base, bold, bold_standard_error } = rows.find(({ measure }) => measure === 'mean_shortfall');
    expect(bold).not.toBe(base);
    expect(changes[0]).toEqual({ measure: 'mean_shortfall', from: base, to: bold, standardError: bold_standard_error });
  });

  test('needs as many paths on each side', async () => {
    await expect(engine.compare(scenario, [], ['study.paths', 300])).rejects.toThrow('cannot be paired');
  });
});

test("under format 2, SCENARIOAUDIT holds the members' hash and none of their rows", async () => {
  const scenario = `format 2\n${inline('Quill,M,70,1234')}`;
  const range = [
    ['name', 'sex', 'age', 'pension'],
    ['Quill', 'M', 70, 1234],
  ];
  for (const pairs of [[], ['scheme.members', range]]) {
    const lines = await engine.call('SCENARIOAUDIT', [scenario, ...pairs]);
    const { hashes } = await engine.audit(scenario, pairs);
    expect(lines.flat()).toContain(`# sha256 of scheme.members: ${hashes['scheme.members']}`);
    expect(lines.join()).not.toMatch(/Quill|\b1234\b/);
    expect(await engine.call('SCHEMEVALUATION', [lines, 'scheme.members', range])).toEqual(
      await engine.call('SCHEMEVALUATION', [scenario]),
    );
  }
  expect((await engine.call('SCENARIOAUDIT', [inline('Quill,M,70,1234')])).flat()).toContain('Quill,M,70,1234');
});

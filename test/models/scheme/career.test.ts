import { valueCareer } from '../../../src/models/scheme/final-salary/career';
import { expectSame, expectWithin, range, sum } from '../../support/arithmetic';

// The example of the lifecontingencies package: from 25 to 65, with 1/60ths of the salary at 64.
const stay = range(40).map((year) => 1 - 0.001 * 1.08 ** year);
const career = { salary: Array(40).fill(1), pensionable: Array(41).fill(1 / 1.06), stay, leave: Array(40).fill(0) };
const [entrant] = valueCareer(career, { interest: 1.08, salaries: 1.06, revaluation: 1, pension: 10 / 60 });
const alive = (years) => stay.slice(0, years).reduce((chance, each) => chance * each, 1);

test("an entrant's unit rates are in the package's ratio, which no life table changes", () => {
  expectWithin(entrant.currentUnitCost / entrant.projectedUnit, 0.005822138 / 0.05649516, 2e-8);
});

test('the projected unit and entry age rates are their defining sums', () => {
  const unit = ((10 / 60) * alive(40) * 1.06 ** 39) / 1.08 ** 40;
  expectSame(entrant.projectedUnit, unit);
  expectSame(
    entrant.futureService / entrant.futureSalaries,
    (40 * unit) / sum(range(40).map((year) => alive(year) * (1.06 / 1.08) ** year)),
  );
});

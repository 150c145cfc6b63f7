import type { Rule, Scenario } from '../../../../dsl';
import { showNumber } from '../../../../dsl/settings';
import type { Warn } from '../../../errors';
import { assigns, readingsIn, readingsOf } from '../../../models/rules/readings';
import { openingLevel } from '../../simulation/quantities/accounts';
import { ALLOCATION, NORMAL_RATE } from '../../simulation/strategy';
import { schemeModel, type Study } from '../../simulation/study';
import type { PreparedStudy } from '../prepare';
import { cases, evaluate, type Known } from './conditions';
import { contributionDoubt } from './units';

/** A horizon that comes from an argument or a pair is one of many that may be tried, so it makes no rule idle. */
const LONGEST_HORIZON = 120;

const continuous = /^(funding_level|fund|liability|duration|inflation|fund_return|short_rate|\w+_yield)\b/;

interface RuledSection {
  name: 'funding' | 'investment';
  rules: readonly Rule[];
  /** The years in which they are applied, and the setting that spaces those. */
  years: number[];
  spacing: string;
  /** The settings before any rule. */
  settings: Known;
}

function knownIn(study: Study, year: number): Known {
  const level = openingLevel(study);
  const calendar = { year, calendar_year: study.firstYear + year };
  return { ...calendar, initial_funding_level: level, ...(year === 0 && { funding_level: level }) };
}

const holds = ({ condition }: Rule, known: Known): number | undefined => (condition ? evaluate(condition, known) : 1);

/** The cases, in each year, in which the first of these rules may hold. */
function casesWhereHolds(study: Study, years: number[], rules: Rule[]): Known[] {
  const conditions = rules.flatMap(({ condition }) => condition ?? []);
  const all = years.flatMap((year) => cases(conditions, knownIn(study, year), (key) => !continuous.test(key)));
  return all.filter((known) => holds(rules[0], known) !== 0);
}

function whyIdle(study: Study, { years, spacing }: RuledSection, rule: Rule): string {
  const last = years.at(-1)!;
  const everyYear = Array.from({ length: LONGEST_HORIZON + 1 }, (_, year) => year);
  const [first] = casesWhereHolds(study, everyYear, [rule]);
  if (!first) {
    const hint = readingsOf([rule]).some(({ name }) => name === 'year')
      ? ': year counts from 0, and a date needs calendar_year'
      : '';
    return `This rule never fires, because its condition cannot hold. Correct it${hint}.`;
  }
  if (first.year! >= study.spec.years || first.year! > study.lastYear)
    return `This rule cannot fire before year ${first.year}, and the last year in which rules are applied is ${last}. Lengthen study.horizon, or remove the rule.`;
  const listed = years.length > 3 ? `years ${years.slice(0, 3).join(', ')} and so on` : `year ${years.join(' and ')}`;
  return `This rule never fires, because rules are applied only in ${listed}. Set ${spacing}: 1, or test with >= in place of =.`;
}

/** The later rule that sets this setting afresh whenever the rule at `index` sets it, if there is one. */
function overrider(study: Study, { rules, years }: RuledSection, index: number, setting: string): Rule | undefined {
  const rule = rules[index];
  for (const later of rules.slice(index + 1)) {
    if (readingsOf([later]).some(({ name }) => name === setting || name.endsWith('hedge_ratio'))) return undefined;
    const lastsAsLong = later.trigger !== 'when' || rule.trigger !== 'once';
    const isCovered = (): boolean =>
      casesWhereHolds(study, years, [rule, later]).every((known) => holds(later, known) === 1);
    if (assigns([later], setting) && lastsAsLong && isCovered()) return later;
  }
  return undefined;
}

/** Catches `normal_rate + 2`, for 2% or for 2m. Only a value that no path can change is judged. */
function slippedUnit(study: Study, { settings }: RuledSection, rule: Rule, known: Known): string | undefined {
  const inAmounts = schemeModel(study.spec.scheme.kind).kind.contributions === 'amount';
  for (const { setting, value } of rule.assignments) {
    const [before, after] = [settings[setting], evaluate(value, { ...settings, year: known.year })];
    if (before === undefined || after === undefined || !Number.isFinite(before + after)) continue;
    const isConstant = readingsIn(value).length === 0;
    if (inAmounts && setting.endsWith('_rate')) {
      const doubt = isConstant
        ? contributionDoubt(`This rule sets ${setting} to`, after, study)
        : contributionDoubt(`This rule changes ${setting} by`, after - before, study);
      if (doubt) return doubt;
    } else if (
      setting !== 'period' &&
      !isConstant &&
      Math.abs(after - before) >= (setting === 'share_paid' ? 5 : 1) &&
      (after > 1 || after < 0)
    ) {
      const [from, to] = [before, after].map((each) => showNumber(Number(each.toPrecision(4)), 'rate'));
      return `This rule takes ${setting} from ${from} to ${to}. If a number in it is a percentage, write it with %.`;
    }
  }
  return undefined;
}

function checkSection(study: Study, section: RuledSection, warn: Warn): void {
  for (const [index, rule] of section.rules.entries()) {
    const place = `${section.name}.rules.${index}`;
    const [first] = casesWhereHolds(study, section.years, [rule]);
    if (!first) {
      warn(place, whyIdle(study, section, rule), 'rule_never_applies');
      continue;
    }
    const overriders = rule.assignments.map(({ setting }) => overrider(study, section, index, setting));
    const undone = overriders.findIndex(Boolean);
    if (undone >= 0 && rule.trigger !== 'always') {
      const message = `Whenever this rule sets ${rule.assignments[undone].setting}, the rule on line ${overriders[undone]!.line} sets it again, and the later one stands. Put this rule after that one.`;
      warn(place, message, 'rule_never_applies');
    }
    const slip = slippedUnit(study, section, rule, first);
    if (slip) warn(place, slip, 'implausible');
  }
}

export function checkRules(scenario: Scenario, { study, strategy }: PreparedStudy, warn: Warn): void {
  const horizon = scenario.places['study.horizon']?.line === 0 ? LONGEST_HORIZON : study.spec.years;
  const every = (step: number): number[] =>
    Array.from({ length: Math.floor(Math.min(horizon - 1, study.lastYear) / step) + 1 }, (_, index) => index * step);
  const { funding, investment } = study;
  const sections: RuledSection[] = [
    {
      name: 'funding',
      rules: scenario.funding.rules,
      years: every(funding.settings.valuation_every),
      spacing: 'funding.valuation_every',
      settings: { ...funding.settings, normal_rate: strategy[NORMAL_RATE] },
    },
    {
      name: 'investment',
      rules: scenario.investment.rules,
      years: every(investment.settings.review_every),
      spacing: 'investment.review_every',
      settings: { ...investment.settings, allocation: strategy[ALLOCATION] },
    },
  ];
  for (const section of sections) checkSection(study, section, warn);
}

import caseStudy from '../../dsl/examples/case_study.alm';

const TOKEN = /"(?:[^"]|"")*"|\{(?:"[^"]*"|[^}])*\}|[^,;\s]+/;

function constant(text) {
  if (text.startsWith('"')) return text.slice(1, -1).replaceAll('""', '"');
  const value = text.endsWith('%') ? Number(`${text.slice(0, -1)}e-2`) : Number(text);
  if (Number.isNaN(value)) throw new Error(`${text} is not a constant.`);
  return value;
}

function array(text) {
  const rows = [[]];
  for (const token of text.slice(1, -1).match(new RegExp(`${TOKEN.source}|;`, 'g'))) {
    if (token === ';') rows.push([]);
    else rows.at(-1).push(constant(token));
  }
  return rows;
}

/** A formula that is one call, as a name and arguments. `read` gives a range; by default A1:A40 is the case study. */
export function parseFormula(formula, read = (range) => (range === 'A1:A40' ? caseStudy : constant(range))) {
  const [, name, list] = /^=?(\w+)\((.*)\)$/s.exec(formula);
  const args = [null];
  for (const token of list.match(new RegExp(`${TOKEN.source}|,`, 'g')) ?? []) {
    if (token === ',') args.push(null);
    else
      args[args.length - 1] = token[0] === '{' ? array(token) : /^\$?[A-Z]/.test(token) ? read(token) : constant(token);
  }
  return { name, args };
}

/** The arguments with the study cut to a few paths, where the function takes a scenario. */
export function withPaths({ parameters, pairs }, args, paths) {
  if (pairs !== 'scenario' || args.includes('study.paths')) return args;
  return [...parameters.map((_, slot) => args[slot] ?? null), ...args.slice(parameters.length), 'study.paths', paths];
}

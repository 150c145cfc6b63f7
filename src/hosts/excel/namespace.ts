/** The prefix that a deployment gives to the functions, as in `=ALM.MEANSHORTFALL(`. */
export interface Namespace {
  prefix: string;
  /** The functions' names, without it. */
  functions: readonly string[];
}

/** Text, a quoted sheet and a table's column are matched only to be passed over. */
const calls = /"[^"]*"|'[^']*'|\[[^\]]*\]|([\p{L}_][\p{L}\d_.]*)(?=\()/gu;

const renameCalls = (formula: string, rename: (name: string) => string): string =>
  formula.replace(calls, (match, name?: string) => (name ? rename(name) : match));

export function addNamespace(formula: string, namespace?: Namespace): string {
  if (!namespace?.prefix) return formula;
  const { prefix, functions } = namespace;
  return renameCalls(formula, (name) => (functions.includes(name.toUpperCase()) ? `${prefix}.${name}` : name));
}

export function dropNamespace(formula: string, namespace?: Namespace): string {
  if (!namespace?.prefix) return formula;
  const start = `${namespace.prefix.toUpperCase()}.`;
  return renameCalls(formula, (name) => {
    const rest = name.slice(start.length);
    return name.toUpperCase().startsWith(start) && namespace.functions.includes(rest.toUpperCase()) ? rest : name;
  });
}

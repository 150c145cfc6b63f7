import type { Example } from '../../../dsl/examples';

function reflowLine(line: string): string[] {
  const [, opening, settings] = /^(\s*\w[^{#]*\{)\s*([^{}#]*:[^{}#]*?)\s*\}$/.exec(line) ?? [];
  if (!opening) return [line.replace(/(\S)\s{3,}#/, '$1  #')];
  const indent = ' '.repeat(line.search(/\S/));
  return [opening, ...settings.split(';').map((setting) => `${indent}  ${setting.trim()}`), `${indent}}`];
}

/**
 * An example made narrow for a sheet, with a setting to a line so that each number can be an input. The sheet has the
 * description, so the opening comment keeps only the title and the source.
 */
export function reflow(example: Example): Example {
  const text = example.text.replace(/^#.*?( \([^()]*\))?$/m, (_, source = '') => `# ${example.title}${source}`);
  return { ...example, text: text.split('\n').flatMap(reflowLine).join('\n') };
}

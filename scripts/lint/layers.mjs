// The linter's rule for the layout that docs/architecture.md describes.
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const within = (folder, names) => names.split(' ').map((name) => path.posix.join(folder, name));

/** Each imports only from itself and from those before it. A file belongs to the longest path that holds it. */
const order = [
  ...within('dsl', 'scenario settings . syntax checking cells printing read index editing examples'),
  ...within('src', 'errors same-cells numerics'),
  ...within('src/inputs', 'tables curves assets paths mortality cashflows members .'),
  ...within('src/models', 'economy scheme rules funding fund investment sponsor analytic'),
  ...within('src/engine', 'decisions simulation loading scheduling'),
  'src/functions',
  ...within('src/presentation', 'study-client search-answer wording charts workbook example-sheets report'),
  ...within('src/hosts', 'node lsp cli browser taskpane excel workbench'),
  'src/index',
];

const entriesOfDsl = ['dsl', 'dsl/settings', 'dsl/editing', 'dsl/examples'];

const fromRoot = (file) =>
  path
    .relative(root, file)
    .replaceAll(path.sep, '/')
    .replace(/\.tsx?$/, '');

function layerOf(file) {
  const holders = order.filter((layer) => `${file}/`.startsWith(`${layer}/`));
  return holders.sort((a, b) => b.length - a.length)[0];
}

/** What is wrong with one file's importing another, if anything. */
function importFault(file, target) {
  if (file.startsWith('src/') && /^dsl\b/.test(target)) {
    return entriesOfDsl.includes(target) ? undefined : `Import the language through ${entriesOfDsl.join(', ')}.`;
  }
  const [own, other] = [layerOf(file), layerOf(target)];
  if (order.indexOf(other) <= order.indexOf(own)) return undefined;
  return `${own} comes before ${other}, so it cannot import from it: see docs/architecture.md.`;
}

export const layers = {
  create(context) {
    const file = fromRoot(context.filename);
    return {
      Program(node) {
        if (!layerOf(file)) context.report({ node, message: 'Give this folder its place in scripts/lint/layers.mjs.' });
      },
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration'({ source }) {
        if (!source?.value?.startsWith('.')) return;
        const message = importFault(file, fromRoot(path.resolve(path.dirname(context.filename), source.value)));
        if (message) context.report({ node: source, message });
      },
    };
  },
};

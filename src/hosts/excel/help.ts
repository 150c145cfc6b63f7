// The build writes this as help.html, where the manifest's support links and each function's help link lead.
import type { FunctionDescription, Parameter } from '../../functions/declare';
import { signature, slot } from '../../functions/signature';
import { addNamespace } from './namespace';

const escape = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const STYLE = `
  body { max-width: 46rem; margin: 0 auto; padding: 1rem; color: #242424; font: 15px/1.5 'Segoe UI', system-ui, sans-serif; }
  h1 img { vertical-align: -4px; }
  h2 { margin-top: 2rem; border-bottom: 1px solid #e0e0e0; }
  h3, dd, pre { margin: 0; }
  a { color: #0c5f32; }
  dt { margin-top: 0.5rem; font-weight: 600; }
  pre { padding: 0.5rem; background: #f5f5f5; white-space: pre-wrap; }
  pre, a { overflow-wrap: anywhere; }
  nav a { margin-right: 0.5rem; font-size: 13px; }
  article { margin: 1rem 0; padding: 0.75rem; border: 1px solid #e0e0e0; scroll-margin: 1rem; }
  article:target { border-color: #107c41; }`;

const INTRODUCTION = `
  <p>An Excel add-in for deciding how to fund and invest a defined-benefit pension scheme. Every calculation runs on your own computer.</p>
  <p>The add-in sends no telemetry. Microsoft's office.js, which every add-in loads, sends its own through Excel.</p>
  <h2>Getting started</h2>
  <ol>
    <li>In Excel, choose <b>Pension ALM</b> on the Home tab. If it is not there, ask your Microsoft 365 administrator to add <a href="manifest.xml">the add-in's manifest</a>.</li>
    <li>On the pane's <b>Examples</b> tab, choose the first example. It adds a sheet with a scenario, formulas and a chart.</li>
    <li>Change a yellow cell, and the results follow.</li>
  </ol>
  <h2>If something is wrong</h2>
  <dl>
    <dt>A cell shows #VALUE!</dt><dd>Open <b>Recent errors</b> at the foot of the pane, which gives the line and the fix.</dd>
    <dt>A cell shows #NAME?</dt><dd>Open the pane, then press Ctrl+Alt+F9.</dd>
    <dt>Results do not follow the inputs</dt><dd>On the Formulas tab, set Calculation Options to Automatic.</dd>
    <dt>The pane shows this page</dt><dd>Excel could not load office.js from appsforoffice.microsoft.com. Check the network connection, then reopen the workbook.</dd>
  </dl>`;

function describeParameter(parameter: Parameter): string {
  const choices = parameter.type === 'choice' ? ` One of: ${parameter.choices.join(', ')}.` : '';
  const fallback = parameter.default === undefined ? '' : ` By default, ${parameter.default}.`;
  return `<dt>${escape(slot(parameter))}</dt><dd>${escape(parameter.help + choices + fallback)}</dd>`;
}

function describePairs({ pairs }: FunctionDescription): string {
  if (!pairs) return '';
  if (pairs === 'scenario') return '<dt>…</dt><dd>Pairs that override the scenario, such as "funding.period", 12.</dd>';
  return `<dt>…</dt><dd>Pairs of a name in quotes and a value, from these:</dd>${pairs.map(describeParameter).join('')}`;
}

/** `prefix` is the deployment's namespace, if it has one. */
export function helpPage(catalogue: readonly FunctionDescription[], prefix = ''): string {
  const namespace = { prefix, functions: catalogue.map(({ name }) => name) };
  const formula = (call: string): string => `<pre>=${escape(addNamespace(call, namespace))}</pre>`;
  const article = (description: FunctionDescription): string => `
    <article id="${description.name}">
      <h3>${description.name}</h3>
      <p>${escape(description.help)}</p>
      ${formula(signature(description))}
      <dl>
        ${description.parameters.map(describeParameter).join('')}${describePairs(description)}
        ${description.columns ? `<dt>Columns of the result</dt><dd>${escape(description.columns.join(', '))}</dd>` : ''}
        <dt>Example</dt><dd>${formula(description.example)}</dd>
      </dl>
    </article>`;
  const links = [...new Set(catalogue.map(({ family }) => family))].map((family) => {
    const names = catalogue.filter((each) => each.family === family).map(({ name }) => name);
    return `<dt>${escape(family)}</dt><dd>${names.map((name) => `<a href="#${name}">${name}</a>`).join(' ')}</dd>`;
  });
  return `<!doctype html>
<html lang="en-GB">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Pension ALM help</title>
  <link rel="icon" href="icon-32.png">
  <style>${STYLE}</style>
</head>
<body>
  <h1><img src="icon-64.png" width="32" height="32" alt=""> Pension ALM</h1>
  ${INTRODUCTION}
  <h2>Functions</h2>
  <p>An argument in square brackets may be left out. In the examples, A1:A40 holds a scenario, a line to a row.</p>
  <nav aria-label="Functions"><dl>${links.join('\n')}</dl></nav>
  ${catalogue.map(article).join('')}
  <p><a href="NOTICES.txt">Licences and credits</a></p>
</body>
</html>
`;
}

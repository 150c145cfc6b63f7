import { existsSync } from 'node:fs';
import { type Diagnostic, formatDiagnostic } from '../../../dsl';
import { InputError } from '../../errors';
import type { Argument, FileArgument } from '../../functions/declare';
import { readArgument } from './arguments';
import { showDiagnostics } from './diagnostics';
import { ExportSize } from './export-size';
import type { FileContent } from './files';
import { checksJson, reportJson } from './json';
import { findFunction } from './reference';
import { reasons, resultCsv, resultText } from './results';
import { Session, type SessionOptions } from './session';
import { print, printCsv, say, withProgress } from './terminal';
import { UsageError } from './usage-error';
import { watch } from './watch';

async function inSession(options: SessionOptions, work: (session: Session) => Promise<void>): Promise<void> {
  const session = new Session(options);
  try {
    await work(session);
  } finally {
    session.engine.close();
  }
}

interface RunOptions extends SessionOptions {
  report?: string;
  xlsx?: string;
  memberRows?: boolean;
  json?: boolean;
  watch?: boolean;
}

const outputsOf = ({ report, xlsx }: RunOptions): string[] => [report, xlsx].filter((output) => output !== undefined);

export function run(name: string, options: RunOptions): Promise<void> {
  if (options.memberRows && outputsOf(options).length === 0)
    throw new UsageError('--member-rows puts the rows in a report or a workbook. Add --report or --xlsx.');
  if (!options.watch) return runOnce(name, options);
  return watch((read, signal) =>
    runOnce(name, { ...options, read }, signal).catch((error: unknown) => {
      if (!(error instanceof Error)) throw error;
      // Nothing in an old report shows that it no longer belongs to the scenario.
      const stale = outputsOf(options).filter((output) => existsSync(output));
      throw new Error([error.message, ...stale.map((output) => `${output} was not updated.`)].join('\n'));
    }),
  );
}

function runOnce(name: string, options: RunOptions, signal?: AbortSignal): Promise<void> {
  const { memberRows } = options;
  return inSession(options, async (session) => {
    const { scenario, pairs } = await session.open(name);
    await session.files.checkOutputs(outputsOf(options));
    const { buildReport, reportHtml, reportText, reportXlsx } = await import(
      /* webpackChunkName: "report" */ '../../presentation/report'
    );
    const charts = options.report !== undefined;
    const report = await withProgress((onProgress) =>
      buildReport(session.engine, scenario, pairs, { charts, memberRows, onProgress, signal }),
    );

    const outputs: { name: string; content: FileContent }[] = [];
    if (options.report) outputs.push({ name: options.report, content: await reportHtml(report) });
    if (options.xlsx) outputs.push({ name: options.xlsx, content: await reportXlsx(report) });
    await session.files.write(outputs);
    print(options.json ? reportJson(report) : reportText(report).trimEnd());
    for (const output of outputs) say(`Wrote ${output.name}`);
  });
}

/** Goes on past a faulty file, so that one run lists every mistake. */
export function check(names: string[], options: SessionOptions & { json?: boolean }): Promise<void> {
  return inSession(options, async (session) => {
    if (options.json) return checkAsJson(names, session);
    for (const name of names) {
      try {
        await session.open(name);
        print(`${name}: OK`);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        say(`${error.message}\n`);
        process.exitCode = 1;
      }
    }
  });
}

async function checkAsJson(names: string[], session: Session): Promise<void> {
  const checks = [];
  for (const file of names) {
    const diagnostics = await session.diagnose(file);
    checks.push({ file, ok: diagnostics.every(({ severity }) => severity !== 'error'), diagnostics });
  }
  print(checksJson(checks));
  if (checks.some(({ ok }) => !ok)) process.exitCode = 1;
}

export function call(
  name: string,
  words: string[],
  options: SessionOptions & { json?: boolean; csv?: boolean },
): Promise<void> {
  const { name: functionName, parameters, pairs } = findFunction(name);
  if (options.set && !pairs?.length)
    throw new UsageError(`${functionName} has no settings, so it takes no --set. Give its arguments in order.`);
  return inSession(options, async (session) => {
    const { engine, files } = session;
    const args: Argument[] = [];
    for (const word of words) args.push(await readArgument(word, files.read));
    if (options.set) {
      // Pairs follow the last argument. These go first, so that a name with no value cannot take one of them.
      while (args.length < parameters.length) args.push(null);
      args.splice(parameters.length, 0, ...(await session.pairs()));
    }
    const scenario = args[parameters.findIndex(({ type }) => type === 'scenario')];
    const warnings: string[] = [];
    const onWarning = (message: string): void => void warnings.push(`warning: ${message}`);
    const result = await withProgress((onProgress) => engine.call(functionName, args, { onProgress, onWarning })).catch(
      (error: unknown) => {
        if (!(error instanceof InputError && error.diagnostics?.length && isFile(scenario))) throw error;
        throw new InputError(showDiagnostics(error.diagnostics, scenario));
      },
    );
    warnings.forEach(say);
    if (pairs === 'scenario' && functionName !== 'SCENARIOCHECK') {
      const diagnostics = await engine.check(scenario, args.slice(parameters.length));
      sayWarnings(diagnostics, scenario);
    }
    if (options.json) return print(JSON.stringify(result));
    if (options.csv) printCsv(resultCsv(result));
    else print(resultText(result));
    reasons(result).forEach(say);
  });
}

function sayWarnings(diagnostics: Diagnostic[], scenario: Argument): void {
  for (const warning of diagnostics.filter(({ severity }) => severity === 'warning')) {
    say(isFile(scenario) ? showDiagnostics([warning], scenario) : `warning: ${formatDiagnostic(warning)}`);
  }
}

const isFile = (argument: Argument): argument is FileArgument => Object.hasOwn(Object(argument), 'bytes');

export function exportPaths(name: string, options: SessionOptions & { out: string }): Promise<void> {
  return inSession(options, async (session) => {
    const { scenario, pairs } = await session.open(name);
    await session.files.checkOutputs([options.out]);
    const size = new ExportSize();
    await session.files.write([
      { name: options.out, content: size.count(session.engine.exportEconomy(scenario, pairs)) },
    ]);
    say(`Wrote ${options.out}`);
    const warning = size.warning(options.out);
    if (warning) say(warning);
  });
}

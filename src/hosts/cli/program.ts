import { Command, InvalidArgumentError, Option } from 'commander';
import manifest from '../../../package.json';
import { isWorkerCount, MAX_WORKERS } from '../node/engine';
import { call, check, exportPaths, run } from './commands';
import { format } from './format';
import { showExamples, showFunctions } from './reference';
import { showSettings } from './settings';
import { print, writeErr, writeOut } from './terminal';
import { upgrade } from './upgrade';
import { UsageError } from './usage-error';

const CALL_HELP = `
An argument that names a file is read, as a scenario or a table. _ skips an optional argument.
60% and 0.6 are numbers, [[0.2,0.4]] is a row and [[0.2],[0.4]] a column. Anything else is text.

  alm call MEANSHORTFALL study.alm 60% _ 15 economy.DMU 0 --json`;

const workers = new Option('--workers <n>', 'how many threads simulate').argParser((text) => {
  if (/^\d+$/.test(text) && isWorkerCount(Number(text))) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MAX_WORKERS}.`);
});

const set = new Option('--set <setting=value>', 'override a setting, as often as needed').argParser(
  (text, earlier: string[][] = []) => {
    const [, setting, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
    if (!value?.trim()) throw new InvalidArgumentError('Give a setting and its value, as in --set funding.period=12');
    return [...earlier, [setting.trim(), value.trim()]];
  },
);

/** It throws where commander would exit, so that the caller sets the status. */
export function createProgram(): Command {
  const program = new Command('alm')
    .description("Choose a pension scheme's contribution rate and asset mix together.")
    .version(manifest.version)
    .showHelpAfterError('Add --help to see how the command is used.')
    .configureOutput({ writeOut, writeErr })
    .exitOverride();

  program
    .command('run')
    .description('run a study and print its findings')
    .argument('<file>', 'a scenario')
    .addOption(set)
    .option('--report <out.html>', 'also write a report, as one page')
    .option('--xlsx <out.xlsx>', 'also write the results as a workbook')
    .option('--member-rows', "put the members' rows in those files, which otherwise hold none")
    .addOption(new Option('--json', 'print the report as data, for another program').conflicts('memberRows'))
    .option('--watch', 'run again whenever the scenario or one of its tables changes')
    .addOption(workers)
    .action(run);

  program
    .command('check')
    .description('list every mistake in scenarios and their tables')
    .argument('<files...>', 'scenarios')
    .addOption(set)
    .option('--json', 'print the diagnostics as data, for another program')
    .action(check);

  program
    .command('fmt')
    .description('set out scenarios in the standard way, in place')
    .argument('<files...>', 'scenarios')
    .option('--check', 'change nothing, and fail if a file is not formatted')
    .action(format);

  program
    .command('upgrade')
    .description('put scenarios in the latest format with the same results, in place')
    .argument('<files...>', 'scenarios')
    .addOption(set)
    .action(upgrade);

  program
    .command('call')
    .description('call a worksheet function, for the result that Excel gets')
    .argument('<function>')
    .argument('[arguments...]')
    .addOption(set)
    .addOption(new Option('--json', 'print one array of rows').conflicts('csv'))
    .option('--csv', 'print comma-separated values')
    .addOption(workers)
    .addHelpText('after', CALL_HELP)
    // -5% looks like an option, so options that are not known are sorted out here.
    .allowUnknownOption()
    .hook('preAction', ({ args }) => {
      const option = args.find((word) => /^--?[a-z]/i.test(word));
      if (option) throw new UsageError(`There is no option ${option}. "alm call --help" lists them.`);
    })
    .action(call);

  program
    .command('export')
    .description('write the economy\'s paths, in the form that "economy imported" reads')
    .argument('<file>', 'a scenario')
    .requiredOption('--out <out.csv>', 'the file to write')
    .addOption(set)
    .action(exportPaths);

  program
    .command('examples')
    .description('list the examples, or print one')
    .argument('[name]')
    .action((name?: string) => print(showExamples(name)));

  program
    .command('functions')
    .description('list the worksheet functions, or describe one')
    .argument('[name]')
    .action((name?: string) => print(showFunctions(name)));

  program
    .command('settings')
    .description('list the settings and their defaults, or describe one')
    .argument('[name...]', 'a setting, a section or a kind')
    .action((words: string[]) => print(showSettings(words)));

  program
    .command('lsp')
    .description('serve an editor, by the Language Server Protocol')
    .option('--stdio', 'talk on standard input and output, as it always does')
    // VS Code adds this, and the protocol's library reads it for itself.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => (await import(/* webpackChunkName: "lsp" */ '../lsp')).serve());

  return program;
}

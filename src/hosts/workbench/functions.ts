import {
  ArrayValueObject,
  BaseFunction,
  BooleanValueObject,
  ERROR_TYPE_SET,
  ErrorValueObject,
  FormulaExecutedStateType,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
  type ErrorType,
  type IFunctionInfo,
} from '@univerjs/preset-sheets-core';
import type { RawCell } from '../../../dsl';
import type { BrowserEngine } from '../browser/client';
import type { Argument, CellError, FunctionDescription, Result, ResultCell } from '../../functions/declare';
import { isOptional } from '../../functions/signature';
import { formatAddress } from '../../presentation/workbook/address';
import { busy } from '../../presentation/workbook/checks';
import { Calls, type CallOutcome } from './calls';
import type { ErrorNotes } from './error-notes';
import type { Spreadsheet } from './spreadsheet';

/** Gives Univer the worksheet functions, with their help and the reasons for their errors. */
export function registerFunctions(
  { api, injector, book }: Spreadsheet,
  engine: BrowserEngine,
  functions: readonly FunctionDescription[],
  notes: ErrorNotes,
): Calls {
  const formulas = api.getFormula();
  const calls = new Calls(engine, () => formulas.executeCalculation());

  formulas.calculationStart((whole) => {
    if (whole) notes.clear();
    calls.beginPass(whole);
  });
  formulas.calculationEnd((state) => {
    if (state !== FormulaExecutedStateType.STOP_EXECUTION) calls.endPass();
  });
  // As an error it passes through other formulas; as text, SUM would leave it out and show a wrong total.
  ERROR_TYPE_SET.add(busy as ErrorType);

  /** Univer's plain way to register a function turns blanks and skipped arguments into 0, and text into numbers. */
  class EngineFunction extends BaseFunction {
    override calculate(...values: BaseValueObject[]): BaseValueObject {
      const [sheetId, row, column] = [this.subUnitId ?? '', this.row, this.column];
      const sheet = book().getSheetBySheetId(sheetId)?.getSheetName() ?? '';
      const args = values.map(argumentOf);
      const address = formatAddress({ sheet, row, column }, { sheet: true });
      const result = resultOf(args.some(awaitsAnother) ? undefined : calls.ask(String(this.name), args, address));
      result.forEach((cells, down) =>
        cells.forEach((cell, across) => {
          if (typeof cell === 'object') notes.record(sheetId, row + down, column + across, cell);
        }),
      );
      return valueOf(result);
    }
  }

  injector.get(IFunctionService).registerExecutors(...functions.map(({ name }) => new EngineFunction(name)));
  injector.get(IDescriptionService).registerDescriptions(functions.map(helpOf));
  return calls;
}

function argumentOf(value: BaseValueObject): Argument {
  if (!value.isArray()) return cellOf(value);
  const array = value as ArrayValueObject;
  return Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: array.getColumnCount() }, (_, column) => cellOf(array.get(row, column))),
  );
}

function cellOf(value: BaseValueObject | null | undefined | void): RawCell | CellError {
  if (!value || value.isNull()) return null;
  if (value.isLambda()) return { error: '#CALC!' };
  return value.isError() ? { error: String(value.getValue()) } : value.getValue();
}

function awaitsAnother(argument: Argument): boolean {
  if (Array.isArray(argument)) return argument.some((row) => row.some(awaitsAnother));
  return typeof argument === 'object' && argument !== null && 'error' in argument && argument.error === busy;
}

function resultOf(outcome: CallOutcome): Result {
  if (outcome === undefined) return [[{ error: busy }]];
  if (!(outcome instanceof Error)) return outcome;
  return [[{ error: '#VALUE!', message: outcome.message }]];
}

function valueOf(result: Result): BaseValueObject {
  const [rowCount, columnCount] = [result.length, result[0].length];
  const calculateValueList = result.map((cells) => cells.map(scalarOf));
  if (rowCount === 1 && columnCount === 1) return calculateValueList[0][0];
  const nowhere = { unitId: '', sheetId: '', row: -1, column: -1 };
  return ArrayValueObject.create({ calculateValueList, rowCount, columnCount, ...nowhere });
}

function scalarOf(cell: ResultCell): BaseValueObject {
  if (typeof cell === 'number') return NumberValueObject.create(cell);
  if (typeof cell === 'boolean') return BooleanValueObject.create(cell);
  return typeof cell === 'string' ? StringValueObject.create(cell) : ErrorValueObject.create(cell.error as ErrorType);
}

function helpOf({ name, help, parameters, pairs, example }: FunctionDescription): IFunctionInfo {
  const functionParameter: IFunctionInfo['functionParameter'] = parameters.map((parameter) => ({
    name: parameter.name,
    detail: parameter.type === 'choice' ? `${parameter.help} One of ${parameter.choices.join(', ')}.` : parameter.help,
    example: parameter.name,
    require: isOptional(parameter) ? 0 : 1,
    repeat: 0,
  }));
  if (pairs) {
    const settings = pairs === 'scenario' ? '"funding.period", 12' : pairs.map((pair) => pair.name).join(', ');
    const detail = `Any number of pairs: a setting's name in quotes, then its value (${settings}).`;
    functionParameter.push({ name: 'setting, value', detail, example: 'setting, value', require: 0, repeat: 1 });
  }
  const description = `${help} For example, =${example}`;
  return { functionName: name, functionType: FunctionType.User, abstract: help, description, functionParameter };
}

// Reading and printing a scenario, and the wording of messages. The other ways in are settings, editing and examples.
export { isEmpty } from './cells/blanks';
export { pairName } from './cells/pairs';
export { rangeCell, rangeMark, tableLine } from './cells/tables';
export { takesTable } from './checking/describe';
export { declarationOf, homesOf, kindOf, sectionNames } from './checking/lookup';
export { formatDiagnostic, listed, notAmong, quote, withFix } from './diagnostics';
export { acceptedCodes, judgeDoubt } from './doubts';
export { grouped, limits } from './limits';
export { printColumns } from './printing/columns';
export { printScenario } from './printing/scenario';
export { printChoices } from './printing/search';
export { type ListedSection, type ListedSetting, listSections } from './printing/sections';
export { inlineTable, isTable, printMix, printNumber, printValue } from './printing/values';
export { readScenario, readSetting } from './read';
export type * from './scenario';
export { breakInCell } from './source';
export { closestName } from './suggest';

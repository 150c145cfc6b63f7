export { formatDiagnostic } from './diagnostics';
export { printScenario } from './printing/scenario';
export { inlineTable, printValue } from './printing/values';
export { readScenario, readSetting } from './read';
export { closestName } from './suggest';

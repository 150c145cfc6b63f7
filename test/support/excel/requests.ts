// Excel's side of office.js: carries out a batch of actions on a model whose members have the names of Excel's.
import { excelError } from './workbook-model';

const [INSTANTIATE, LOAD, METHOD, SET, TRACE] = [1, 2, 3, 4, 5];
const [WORKBOOK_PATH, SERVICE_PATH, METHOD_PATH, PROPERTY_PATH, INDEXER_PATH] = [1, 2, 3, 4, 5];
const MAX_PAYLOAD_BYTES = 5_000_000;

const member = (name: string) => name.replace(/^_?./, (start) => start.toLowerCase());
const field = (name: string) => name.replace(/^./, (start) => start.toUpperCase());
const failure = (Code: string, more = {}) =>
  JSON.stringify({ Error: { Code, Message: `Excel says ${Code}.`, ...more } });

function load(object, names: string[]) {
  if (object === null) return null;
  if (object.items) return { _Items: object.items.map((item) => load(item, names)) };
  const loaded = { Id: object.id };
  for (const [name, inner] of names.map((path) => path.split('/'))) {
    if (!(name in object)) throw new Error(`The model's ${object.constructor.name} has no ${name}.`);
    loaded[field(name)] = inner ? load(object[name], [inner]) : object[name];
  }
  return loaded;
}

export interface Executor {
  workbook: object;
  /** One of the objects that office.js uses for itself, such as that of custom functions. */
  service(name: string): object;
  /** Hears of each call before it is made, by a name such as `Worksheet.activate`, and throws to refuse it. */
  intercept(call: string): void;
}

/** The ranges that office.js has asked Excel to keep between requests. */
const kept = new Map<string, object>();

/** Answers one request. As in Excel, the actions before a refusal stay done. */
export function execute(request: string, { workbook, service, intercept }: Executor): string {
  if (Buffer.byteLength(request) > MAX_PAYLOAD_BYTES) return failure('RequestPayloadSizeLimitExceeded');
  const { Actions, ObjectPaths } = JSON.parse(request);
  const objects = new Map();
  const objectAt = (id: number) => (objects.has(id) ? objects : objects.set(id, resolve(ObjectPaths[id]))).get(id);
  const argumentsOf = ({ Arguments = [], ReferencedObjectPathIds: ids = [] } = {}) =>
    Arguments.map((value, index) => (ids?.[index] ? objectAt(ids[index]) : value));

  function announce(object, name: string): void {
    if (object === null) throw excelError('InvalidObjectPath');
    intercept(`${object.constructor.name}.${name}`);
  }

  function call(object, name: string, info) {
    announce(object, name);
    if (!object[name]) throw new Error(`The model's ${object.constructor.name} has no ${name}.`);
    return object[name](...argumentsOf(info));
  }

  function resolve({ ObjectPathType: type, Name, ParentObjectPathId: parent, ArgumentInfo }) {
    if (type === WORKBOOK_PATH) return workbook;
    if (type === SERVICE_PATH) return service(Name);
    if (type === METHOD_PATH) return call(objectAt(parent), member(Name), ArgumentInfo);
    // Formats and the parts of a chart only keep what they are given.
    if (type === PROPERTY_PATH) return objectAt(parent) && (objectAt(parent)[member(Name)] ??= {});
    if (type === INDEXER_PATH) return call(objectAt(parent), 'getItem', ArgumentInfo);
    return kept.get(Name);
  }

  function perform({ ActionType: type, Name, ObjectPathId, ArgumentInfo, QueryInfo }) {
    const object = objectAt(ObjectPathId);
    if (type === INSTANTIATE) return object && { Id: object.id, _ReferenceId: object.referenceId };
    if (type === LOAD) {
      if (object) announce(object, 'load');
      return load(object, QueryInfo.Select);
    }
    if (Name === '_KeepReference') return void (object && kept.set((object.referenceId = `${kept.size}`), object));
    if (Name === '_RemoveReference') return undefined;
    if (type === METHOD) return void call(object, member(Name), ArgumentInfo);
    if (type !== SET) throw new Error(`The test's Excel has no action ${type}.`);
    announce(object, member(Name));
    return void (object[member(Name)] = argumentsOf(ArgumentInfo)[0]);
  }

  const done = { Results: [] };
  for (const [ActionIndex, action] of Actions.entries()) {
    try {
      done.Results.push({ ActionId: action.Id, Value: action.ActionType === TRACE ? null : perform(action) });
    } catch (error) {
      if (!error.refusal) throw error;
      return failure(error.refusal, { ActionIndex });
    }
  }
  const response = JSON.stringify(done);
  return Buffer.byteLength(response) > MAX_PAYLOAD_BYTES ? failure('ResponsePayloadSizeLimitExceeded') : response;
}

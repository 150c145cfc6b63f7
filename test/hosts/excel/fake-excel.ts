// A stand-in for Office.js that is stricter than Excel: calls wait for sync, only what was loaded can be read, and
// every member that is used must be declared in Microsoft's typings for ExcelApi 1.12 or earlier.
import { readFileSync } from 'node:fs';

const typings = readFileSync(require.resolve('@types/office-js/index.d.ts'), 'utf8');
const excelTypings = typings.slice(typings.indexOf('declare namespace Excel {'), typings.indexOf('End Excel APIs'));
const classes = new Map(
  excelTypings.split('\n    class ').map((body) => [/^\w+/.exec(body)[0], body.split('\n    }\n')[0]]),
);
const PAYLOAD = 5_000_000;

/** What Microsoft declares of a member. */
function declaration(type, member) {
  const body = classes.get(type);
  const match = new RegExp(`\\n {8}(readonly )?${member}(\\(.*\\))?: (?:Excel\\.|OfficeExtension\\.)?(\\w+)`).exec(
    body,
  );
  if (!match) throw new Error(`Excel.${type} has no ${member}`);
  const comment = body.slice(body.lastIndexOf('/**', match.index), match.index);
  const minor = /Api set: ExcelApi 1\.(\d+)/.exec(comment)?.[1];
  if (!(Number(minor) <= 12)) throw new Error(`Excel.${type}.${member} is not in ExcelApi 1.12`);
  return { readonly: Boolean(match[1]), method: Boolean(match[2]), type: match[3] };
}

export const excelError = (code) => Object.assign(new Error(`Excel says ${code}.`), { code });
const refuse = (code) => {
  throw excelError(code);
};

/** Runs a batch against `workbook`, a model whose members have the names of Excel's. */
async function run(workbook, batch) {
  let queue = [];
  let [sent, received] = [0, 0];
  const targets = new WeakMap();
  const send = (args) => {
    sent += Buffer.byteLength(JSON.stringify(args.filter((arg) => !targets.has(arg))));
    return () => args.map((arg) => (targets.has(arg) ? targets.get(arg)() : arg));
  };

  function proxy(type, find) {
    let found;
    const target = () => (found ??= { model: find() }).model;
    const loaded = new Map();
    const children = new Map();
    const load = (name) => {
      if (name.startsWith('items')) {
        const item = type.replace(/Collection$/, '');
        const items = target().items.map((model) => proxy(item, () => model));
        items.forEach((each) => each.loadNow(name.split('/')[1]));
        loaded.set('items', items);
      } else if (target()) {
        declaration(type, name);
        loaded.set(name, target()[name]);
        received += Buffer.byteLength(JSON.stringify(loaded.get(name)));
      }
    };
    const self = new Proxy(
      {},
      {
        get(_, member: string) {
          if (member === 'then') return undefined;
          if (member === 'loadNow') return load;
          if (member === 'load') return (names) => (queue.push(() => [names].flat().forEach(load)), self);
          if (member === 'isNullObject') return found ? found.model === null : refuse('PropertyNotLoaded');
          if (loaded.has(member)) return loaded.get(member);
          if (member === 'items') refuse('PropertyNotLoaded');
          const declared = declaration(type, member);
          if (declared.type === 'EventHandlers')
            return { add: (handler) => queue.push(() => target()[member].push(handler)) };
          if (declared.method) {
            return (...args) => {
              const given = send(args);
              const result = proxy(declared.type, () => (target() ?? refuse('InvalidObjectPath'))[member](...given()));
              queue.push(targets.get(result));
              return result;
            };
          }
          if (!classes.has(declared.type)) refuse('PropertyNotLoaded');
          if (!children.has(member))
            children.set(
              member,
              proxy(declared.type, () => (target()[member] ??= {})),
            );
          return children.get(member);
        },
        set(_, member: string, value) {
          if (declaration(type, member).readonly) throw new Error(`Excel.${type}.${member} is read-only`);
          send([value]);
          queue.push(() => (target()[member] = value));
          return true;
        },
      },
    );
    targets.set(self, target);
    return self;
  }

  async function sync() {
    await Promise.resolve();
    const [actions, size] = [queue, sent];
    [queue, sent, received] = [[], 0, 0];
    if (size > PAYLOAD) refuse('RequestPayloadSizeLimitExceeded');
    actions.forEach((action) => action());
    if (received > PAYLOAD) refuse('ResponsePayloadSizeLimitExceeded');
  }

  const result = await batch({ workbook: proxy('Workbook', () => workbook), sync });
  await sync();
  return result;
}

/** Puts `Excel.run` where the adapter looks for it. */
export function installExcel(workbook) {
  globalThis.Excel = { run: (_options, batch) => run(workbook, batch) };
}

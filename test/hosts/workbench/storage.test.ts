import { decode, encode, SavedCopy } from '../../../src/hosts/workbench/storage';

const cellData = { 0: { 0: { v: 0.6, t: 2 }, 1: { f: '=A1', v: 0.6, t: 2, s: 'bold' } } };
const text = encode({ sheet: 'a', workbook: { sheetOrder: ['a'], sheets: { a: { cellData } } } });

function browserStorage(room = Infinity) {
  const items = new Map();
  const storage = {
    getItem: (key) => items.get(key) ?? null,
    setItem(key, value) {
      if (value.length > room) throw new DOMException('Full', 'QuotaExceededError');
      items.set(key, value);
    },
  };
  return () => storage;
}

test('values and formulas are stored, and results are not', () => {
  expect(decode(text, 'It').workbook.sheets.a.cellData).toEqual({
    0: { 0: { v: 0.6, t: 2 }, 1: { f: '=A1', s: 'bold' } },
  });
});

test.each([text.slice(0, -9), '', 'null', '[]', '{"format":1}', text.replace('["a"]', '["b"]')])(
  'damage is reported (%#)',
  (damaged) => {
    expect(() => decode(damaged, 'study.json')).toThrow('study.json is damaged');
  },
);

test('a later format is refused by name', () => {
  expect(() => decode(text.replace('"format":1', '"format":2'), 'It')).toThrow('later version');
});

test('full storage is reported, and keeps the last copy that fitted', () => {
  const store = new SavedCopy(browserStorage(5));
  expect([store.save('small'), store.save('too large'), store.peek()]).toEqual([undefined, 'full', 'small']);
});

test('forbidden storage is reported', () => {
  const store = new SavedCopy(() => {
    throw new DOMException('No', 'SecurityError');
  });
  expect([store.peek(), store.save(text)]).toEqual([null, 'unavailable']);
});

test("one tab does not replace another's work unless told to", () => {
  const storage = browserStorage();
  const [first, second] = [new SavedCopy(storage), new SavedCopy(storage)];
  first.save('first');
  expect([second.save('second'), second.peek()]).toEqual(['foreign', 'first']);
  second.adopt();
  expect([second.save('second'), first.save('again')]).toEqual([undefined, 'foreign']);
});

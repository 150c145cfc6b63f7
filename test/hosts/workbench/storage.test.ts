import { WorkbookStorage } from '../../../src/hosts/workbench/storage';

function browserStorage(room = Infinity) {
  const items = new Map();
  const storage = {
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    clear: () => items.clear(),
    setItem(key, value) {
      if (value.length > room) throw new DOMException('Full', 'QuotaExceededError');
      items.set(key, value);
    },
  };
  return () => storage;
}

test('full storage is reported, and keeps the last copy that fitted', () => {
  const tab = new WorkbookStorage(browserStorage(5), browserStorage(5));
  expect([tab.save('small'), tab.save('too large')]).toEqual([undefined, 'full']);
  expect([tab.sharedCopy(), tab.ownCopy(), tab.save('fits')]).toEqual(['small', 'small', undefined]);
});

test("a tab's own copy is never left older than the shared one", () => {
  const tab = new WorkbookStorage(browserStorage(), browserStorage(5));
  tab.save('small');
  expect([tab.save('too large'), tab.sharedCopy(), tab.ownCopy()]).toEqual([undefined, 'too large', null]);
});

test('forbidden storage is reported', () => {
  const forbidden = () => {
    throw new DOMException('No', 'SecurityError');
  };
  const tab = new WorkbookStorage(forbidden, forbidden);
  expect([tab.sharedCopy(), tab.ownCopy(), tab.save('work')]).toEqual([null, null, 'unavailable']);
});

test('storage that has been cleared is written again', () => {
  const shared = browserStorage();
  const tab = new WorkbookStorage(shared, browserStorage());
  tab.save('work');
  shared().clear();
  expect([tab.save('work'), tab.sharedCopy()]).toEqual([undefined, 'work']);
});

test("one tab replaces only the version of another's work that it was told to, and each keeps its own", () => {
  const shared = browserStorage();
  const [first, second] = [0, 1].map(() => new WorkbookStorage(shared, browserStorage()));
  first.save('first');
  expect([second.save('second'), second.sharedCopy(), second.ownCopy()]).toEqual(['conflict', 'first', 'second']);
  second.allowReplacing('first');
  first.save('later');
  expect(second.save('second')).toBe('conflict');
  second.allowReplacing('later');
  expect([second.save('second'), first.hasConflict(), first.ownCopy()]).toEqual([undefined, true, 'later']);
});

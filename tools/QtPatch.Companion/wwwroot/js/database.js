// The history in IndexedDB. docs/app.md describes the schema.

// Step n takes a database from version n to n + 1. Add steps; never change one.
const upgrades = [
  database => ['beats', 'windows', 'diary', 'signals', 'state'].forEach(name => database.createObjectStore(name)),
  database => database.createObjectStore('window-extras'),
  database => database.createObjectStore('window-ranges'),
];

// Rows are appended to a record for each ten minutes, so that a week is a thousand records.
const chunkMs = 10 * 60 * 1000;

let database;
let releaseLock;

const resultOf = request => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

// Two tabs writing one history would store everything twice. The wait lets a reloading page go first.
const lock = name => new Promise((resolve, reject) => navigator.locks
  .request(name, { signal: AbortSignal.timeout(3000) }, () => new Promise(release => resolve(release)))
  .catch(reject));

/** Resolves to null, or to the name of the error. */
export async function open(name) {
  database?.close();
  releaseLock?.();
  try {
    releaseLock = await lock(name);
    const request = indexedDB.open(name, upgrades.length);
    request.onupgradeneeded = event => upgrades.slice(event.oldVersion).forEach(step => step(request.result));
    database = await resultOf(request);
    return null;
  } catch (error) {
    return error.name;
  }
}

/** Resolves once all the changes are on disk, to null; or, when none was made, to the name of the error. */
function change(makeChanges) {
  return new Promise(resolve => {
    const transaction = database.transaction(database.objectStoreNames, 'readwrite', { durability: 'strict' });
    transaction.oncomplete = () => resolve(null);
    transaction.onabort = () => resolve(transaction.error?.name ?? 'AbortError');
    makeChanges(transaction);
  }).catch(error => error.name);
}

function join(arrays) {
  const joined = new Uint8Array(arrays.reduce((length, array) => length + array.length, 0));
  arrays.reduce((at, array) => (joined.set(array, at), at + array.length), 0);
  return joined;
}

const chunkOf = timeMs => Math.floor(timeMs / chunkMs) * chunkMs;

/** Every row begins with its time, as a 64-bit integer. */
function appendRows(store, bytes, rowSize) {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const rows = Array.from({ length: bytes.length / rowSize }, (_, index) => index * rowSize);
  for (const [chunk, starts] of Map.groupBy(rows, at => chunkOf(Number(view.getBigInt64(at, true))))) {
    const added = starts.map(at => bytes.subarray(at, at + rowSize));
    store.get(chunk).onsuccess = event => store.put(join([event.target.result ?? [], ...added]), chunk);
  }
}

/** Takes [store, bytes, row size] for rows, and [store, key, JSON] for documents. A null JSON deletes one. */
export const write = (rows, documents) => change(transaction => {
  rows.forEach(([store, bytes, rowSize]) => appendRows(transaction.objectStore(store), bytes, rowSize));
  for (const [name, key, json] of documents) {
    const store = transaction.objectStore(name);
    if (json === null) store.delete(key);
    else store.put(json, key);
  }
});

/** Empties the open history, and deletes those of virtual patches, which may hold a name or a recording's results. */
export async function clear() {
  (await indexedDB.databases())
    .filter(({ name }) => name.startsWith('qtpatch-virtual') && name !== database.name)
    .forEach(({ name }) => indexedDB.deleteDatabase(name));
  return change(transaction => [...database.objectStoreNames].forEach(name => transaction.objectStore(name).clear()));
}

export const exists = async name => (await indexedDB.databases?.())?.some(other => other.name === name) ?? false;

const reading = store => database.transaction(store).objectStore(store);

export const readRows = async (store, fromMs, toMs) =>
  join(await resultOf(reading(store).getAll(IDBKeyRange.bound(chunkOf(fromMs), toMs))));

export const readKeys = store => resultOf(reading(store).getAllKeys());

export const readDocument = async (store, key) => await resultOf(reading(store).get(key)) ?? null;

export const readDocuments = store => resultOf(reading(store).getAll());

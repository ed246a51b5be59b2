// Restores a dump of a version 1 history, and resolves to the numbers of its beats and its windows.
async json => {
  const [{ name, version, stores }] = JSON.parse(json).databases;
  const request = indexedDB.open(name, version);
  const bytesOf = record => Uint8Array.from(atob(record.base64), character => character.charCodeAt(0));
  request.onupgradeneeded = () => {
    for (const [storeName, { records }] of Object.entries(stores)) {
      const store = request.result.createObjectStore(storeName);
      records.forEach(record => store.put(record.value ?? bytesOf(record), record.key));
    }
  };
  await new Promise(resolve => { request.onsuccess = resolve; });
  request.result.close();
  const size = store => store.records.reduce((sum, record) => sum + bytesOf(record).length, 0);
  return [size(stores.beats) / 22, size(stores.windows) / 40];
}

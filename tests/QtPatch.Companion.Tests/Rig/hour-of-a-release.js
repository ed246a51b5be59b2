// Writes an hour as version 1 or 2 of the history holds it, without the app's help. Every later app must open this.
async version => {
  const stores = ['beats', 'windows', 'diary', 'signals', 'state', ...(version === 2 ? ['window-extras'] : [])];
  const request = indexedDB.open('qtpatch', version);
  request.onupgradeneeded = () => stores.forEach(name => request.result.createObjectStore(name));
  await new Promise(resolve => { request.onsuccess = resolve; });
  const transaction = request.result.transaction(stores, 'readwrite');
  const put = (store, key, value) => transaction.objectStore(store).put(value, key);

  // Each row is its time, and then these 16-bit words.
  const putRows = (store, chunk, everyMs, words) => {
    const size = 8 + 2 * words.length;
    const view = new DataView(new ArrayBuffer(size * 600_000 / everyMs));
    for (let row = 0; row < 600_000 / everyMs; row++) {
      view.setBigInt64(size * row, BigInt(chunk + everyMs * row), true);
      words.forEach((word, index) => view.setInt16(size * row + 8 + 2 * index, word, true));
    }
    put(store, chunk, new Uint8Array(view.buffer));
  };

  const startMs = Date.UTC(2026, 0, 5, 8);
  const absent = -32768;
  for (let chunk = startMs; chunk < startMs + 3600_000; chunk += 600_000) {
    putRows('beats', chunk, 1000, [0, 1000, 40, 90, 300, 410, 410]);
    putRows('windows', chunk, 15_000, [15_000, 0, 0, 1, 15, 14, 1000, 1000, 40, 90, 300, 410, 410, absent, 6, 12]);
    if (version === 2) putRows('window-extras', chunk, 15_000, [absent, absent, 160]);
  }

  const putEntry = (id, minute, kind, rest) => put('diary', id, JSON.stringify(
    { id, time_ms: startMs + minute * 60_000, kind, time_unknown: false, alert: 0, acknowledged: false, ...rest }));
  putEntry('felt', 20, 3, { text: 'Dizziness: Stood up' });
  putEntry('change', 30, 5, version === 2 ? { text: 'Leads: 3 → 2' } : {});
  putEntry('7/0', 50, 1, { alert: 1, qtc_ms: 511, baseline_qtc_ms: 404 });
  if (version === 2) putEntry('taken', 10, 7, { text: 'Sotalol 80 mg' });
  put('signals', 'felt', JSON.stringify({
    strip: {
      start_ms: startMs + 20 * 60_000,
      duration_ms: 6800,
      lead_names: ['II'],
      times_ms: [0, 5],
      microvolts: [[0, 900]],
      beats: [{ time_ms: 900, qr_ms: 40, qrs_ms: 90, qt_peak_ms: 400, qt_ms: 495 }],
    },
  }));
  put('state', 'profile', '{"name":"Test Wearer","settings":{"ecg":{"lead_count":2},"mode":0},"baseline_qtc_ms":404}');
  await new Promise(resolve => { transaction.oncomplete = resolve; });
  request.result.close();
}

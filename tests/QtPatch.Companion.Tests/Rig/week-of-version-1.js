// Writes a week as version 1 of the history holds it, without the app's help. Every later app must open this.
async endMs => {
  const request = indexedDB.open('qtpatch', 1);
  request.onupgradeneeded = () =>
    ['beats', 'windows', 'diary', 'signals', 'state'].forEach(name => request.result.createObjectStore(name));
  await new Promise(resolve => { request.onsuccess = resolve; });
  const transaction = request.result.transaction(request.result.objectStoreNames, 'readwrite');
  const put = (store, key, value) => transaction.objectStore(store).put(value, key);

  const hour = 3600_000;
  const absent = -32768;
  for (let chunk = endMs - 168 * hour; chunk < endMs; chunk += hour / 6) {
    const hoursAgo = (endMs - chunk) / hour;
    if (hoursAgo > 50 && hoursAgo <= 60) continue;
    const view = new DataView(new ArrayBuffer(40 * 40));
    for (let row = 0; row < 40; row++) {
      const qtc = hoursAgo === 100 && row === 7 ? 545 : 400 + row % 9;
      view.setBigInt64(40 * row, BigInt(chunk + 15000 * row), true);
      view.setInt32(40 * row + 8, 15000, true);
      view.setUint8(40 * row + 14, 1);
      [15, 14, 1000, 1000, 40, 90, 300, qtc, qtc, absent, qtc - 404, 12]
        .forEach((value, index) => view.setInt16(40 * row + 16 + 2 * index, value, true));
    }
    put('windows', chunk, new Uint8Array(view.buffer));
  }

  const alertMs = endMs - 100 * hour;
  put('diary', '7/0', `{"id":"7/0","time_ms":${alertMs},"kind":1,"time_unknown":false,"alert":1,"qtc_ms":545,
    "baseline_qtc_ms":404,"acknowledged":true}`);
  put('diary', '7/1', `{"id":"7/1","time_ms":${alertMs + hour},"kind":2,"time_unknown":false,"alert":1,"qtc_ms":404,
    "acknowledged":false}`);
  put('signals', '7/0', `{"beat":{"time_ms":${alertMs},"lead_mask":1,"onset_ms":5,"qt_ms":545,"microvolts":[[0,900,0]]},
    "strip":{"start_ms":${alertMs},"duration_ms":6800,"lead_names":["II"],"times_ms":[0,5],"microvolts":[[0,900]],
    "beats":[{"time_ms":900,"qr_ms":40,"qrs_ms":90,"qt_peak_ms":400,"qt_ms":543}]}}`);
  put('state', 'profile', `{"name":"Kim","settings":{"ecg":{"lead_count":2,"sex":2,"alert_qtc_ms":510},"mode":0},
    "baseline_qtc_ms":404}`);
  await new Promise(resolve => { transaction.oncomplete = resolve; });
  request.result.close();
  localStorage.setItem('qtpatch.patch', 'a patch that is not here');
}

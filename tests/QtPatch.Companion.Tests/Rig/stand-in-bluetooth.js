// A navigator.bluetooth that is as strict as Chrome's. StandInPatch.cs carries its calls to the virtual patch.
function installStandIn({ service, version, records, commands, remembers }) {
  const pageId = `${Math.random()}`;
  const waiting = new Map();
  const calls = [];
  let nextId = 0;
  let isBusy = false;
  let isNotifying = false;
  let allowed = remembers ? [service] : [];

  const refuse = (name, message) => Promise.reject(new DOMException(message, name));

  function call(name, bytes = []) {
    if (!device.gatt.connected) return refuse('NetworkError', 'GATT Server is disconnected.');
    if (isBusy) return refuse('NetworkError', 'GATT operation already in progress.');
    isBusy = true;
    calls.push({ id: nextId, name, bytes: btoa(String.fromCharCode(...bytes)) });
    return new Promise((resolve, reject) => waiting.set(nextId++, { resolve, reject }))
      .finally(() => { isBusy = false; });
  }

  // As in Chrome, a characteristic outlives a connection, and so do the listeners on it.
  const characteristics = {
    [version]: { readValue: () => call('pair').then(() => new DataView(Uint8Array.of(1).buffer)) },
    [commands]: { writeValueWithResponse: bytes => call('write', bytes) },
    [records]: Object.assign(new EventTarget(), { startNotifications: async () => { isNotifying = true; } }),
  };

  const device = Object.assign(new EventTarget(), {
    id: 'stand-in',
    gatt: {
      connected: false,
      async connect() {
        this.connected = true;
        return this;
      },
      disconnect() {
        if (this.connected) calls.push({ id: nextId++, name: 'disconnect', bytes: '' });
        drop();
      },
      getPrimaryService: async uuid => uuid === service && allowed.includes(uuid)
        ? { getCharacteristic: async uuid => characteristics[uuid] ?? refuse('NotFoundError', 'No characteristic.') }
        : refuse('SecurityError', 'Origin is not allowed to access the service.'),
    },
  });

  function drop() {
    if (!device.gatt.connected) return;
    device.gatt.connected = isNotifying = false;
    device.dispatchEvent(new Event('gattserverdisconnected'));
  }

  const bluetooth = {
    async requestDevice({ filters }) {
      if (!navigator.userActivation.isActive) return refuse('SecurityError', 'Must be handling a user gesture.');
      allowed = filters.flatMap(filter => filter.services);
      return allowed.includes(service) ? device : refuse('NotFoundError', 'User cancelled the chooser.');
    },
    getDevices: remembers ? async () => [device] : undefined,
  };
  Object.defineProperty(navigator, 'bluetooth', { value: bluetooth });

  globalThis.exchangeWithPatch = json => {
    const { nowMs, forPage, happenings } = JSON.parse(json);
    Date.now = () => nowMs; // The phone's clock keeps pace with the patch's, however fast that runs.
    for (const { id, error, frame, dropped } of forPage === pageId ? happenings : []) {
      if (dropped) {
        drop();
      } else if (frame && isNotifying) {
        // Notifications are views into a larger buffer.
        const padded = Uint8Array.from(`..${atob(frame)}`, character => character.charCodeAt(0));
        characteristics[records].value = new DataView(padded.buffer, 2);
        characteristics[records].dispatchEvent(new Event('characteristicvaluechanged'));
      } else if (error) {
        waiting.get(id)?.reject(new DOMException(error, 'NetworkError'));
      } else {
        waiting.get(id)?.resolve();
      }
    }

    return JSON.stringify({ pageId, calls: calls.splice(0) });
  };
}

// A navigator.bluetooth that is as strict as Chrome's. StandInPatch.cs carries its calls to the virtual patch.
function installStandIn({ service, version, records, commands, keyedRecords, keyedCommands, remembers }) {
  const pageId = `${Math.random()}`;
  const waiting = new Map();
  const calls = [];
  let nextId = 0;
  let isBusy = false;
  let notifying = null;
  let allowed = remembers ? [service] : [];

  const refuse = (name, message) => Promise.reject(new DOMException(message, name));

  function operate(name, bytes) {
    return device.gatt.connected ? call(name, bytes) : refuse('NetworkError', 'GATT Server is disconnected.');
  }

  function call(name, bytes = []) {
    if (isBusy) return refuse('NetworkError', 'GATT operation already in progress.');
    isBusy = true;
    calls.push({ id: nextId, name, bytes: btoa(String.fromCharCode(...bytes)) });
    return new Promise((resolve, reject) => waiting.set(nextId++, { resolve, reject }))
      .finally(() => { isBusy = false; });
  }

  // As in Chrome, a characteristic outlives a connection, and so do the listeners on it.
  const notifier = subscribe => Object.assign(new EventTarget(), {
    async startNotifications() {
      await subscribe();
      notifying = this;
    },
  });
  const characteristics = {
    [version]: { readValue: () => operate('pair').then(() => new DataView(Uint8Array.of(1).buffer)) },
    [commands]: { writeValueWithResponse: bytes => operate('write', bytes) },
    [records]: notifier(() => {}),
    [keyedCommands]: { writeValueWithResponse: bytes => operate('write', bytes) },
    [keyedRecords]: notifier(() => operate('subscribe-keyed')),
  };

  const device = Object.assign(new EventTarget(), {
    id: 'stand-in',
    gatt: {
      connected: false,
      async connect() {
        await call('reach');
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
    device.gatt.connected = false;
    notifying = null;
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
      } else if (frame && notifying) {
        // Notifications are views into a larger buffer.
        const padded = Uint8Array.from(`..${atob(frame)}`, character => character.charCodeAt(0));
        notifying.value = new DataView(padded.buffer, 2);
        notifying.dispatchEvent(new Event('characteristicvaluechanged'));
      } else if (error) {
        waiting.get(id)?.reject(new DOMException(error.message, error.name));
      } else {
        waiting.get(id)?.resolve();
      }
    }

    return JSON.stringify({ pageId, calls: calls.splice(0) });
  };
}

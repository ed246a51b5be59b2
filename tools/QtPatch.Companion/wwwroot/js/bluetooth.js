// One patch's GATT service on Web Bluetooth. What the bytes mean is the client's business.
let device;
let commands;
let subscription;

export const isSupported = () => 'bluetooth' in navigator;

/** Opens the browser's chooser. Resolves to the patch's id, or to null when none is chosen. */
export async function choose(service) {
  try {
    device = await navigator.bluetooth.requestDevice({ filters: [{ services: [service] }] });
    return device.id;
  } catch (error) {
    if (error.name !== 'NotFoundError') throw error;
    return null;
  }
}

/** Finds a patch that was chosen before the page was loaded, in the browsers that allow it. */
export async function recall(id) {
  const known = await navigator.bluetooth?.getDevices?.().catch(() => []);
  device = known?.find(candidate => candidate.id === id);
  return Boolean(device);
}

// Platforms word a failed pairing differently, but a link that merely dropped is a NetworkError that names neither.
const isPairingFailure = error =>
  ['SecurityError', 'NotAllowedError'].includes(error.name) || /auth|pair/i.test(error.message);

const bytesOf = view => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** Resolves to false when pairing fails, and rejects when trying again may help. */
export async function connect(uuids, listener) {
  disconnect();
  subscription = new AbortController();
  const { signal } = subscription;
  try {
    // Chrome connects to a recalled patch only once it has seen it advertise.
    device.watchAdvertisements?.({ signal }).catch(() => {});
    const service = await (await device.gatt.connect()).getPrimaryService(uuids.service);
    await (await service.getCharacteristic(uuids.version)).readValue();
    commands = await service.getCharacteristic(uuids.commands);
    const records = await service.getCharacteristic(uuids.records);
    records.addEventListener('characteristicvaluechanged', ({ target: { value } }) =>
      listener.invokeMethod('OnReceived', bytesOf(value)), { signal });
    await records.startNotifications();
    device.addEventListener('gattserverdisconnected', () => listener.invokeMethod('OnDisconnected'), { signal });
    return true;
  } catch (error) {
    if (!signal.aborted) disconnect();
    if (!isPairingFailure(error)) throw error;
    return false;
  }
}

export const write = bytes => commands.writeValueWithResponse(bytes);

export function disconnect() {
  subscription?.abort();
  device?.gatt.disconnect();
}

// One patch's GATT service on Web Bluetooth. What the bytes mean is the client's business.
let device;
let commands;
let subscription;
let dropsWhilePairing = 0;

export const isSupported = () => 'bluetooth' in navigator;

export const hasPatch = () => Boolean(device);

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

// Platforms word a failed pairing differently: Android says only "GATT Error Unknown". So whatever is not plainly a
// dropped link counts as one.
const isDrop = error => error.name === 'NetworkError' && !/auth|pair/i.test(error.message);

/** Reading the version makes the phone pair. Resolves to false when that fails. */
async function pair(version, signal) {
  try {
    await version.readValue();
    dropsWhilePairing = 0;
    return true;
  } catch (error) {
    if (signal.aborted) throw error;

    // A failed pairing can also end in a drop, and the patch shuts pairing at the third. So a drop gets one retry.
    dropsWhilePairing = isDrop(error) ? dropsWhilePairing + 1 : 0;
    if (dropsWhilePairing === 1) throw error;
    dropsWhilePairing = 0;
    return false;
  }
}

const bytesOf = view => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/**
 * Pairs only if the UUIDs include the version's. Resolves to 'connected', 'not-paired' or 'not-offered', and rejects
 * when trying again may help.
 */
export async function connect(uuids, listener) {
  disconnect();
  subscription = new AbortController();
  const { signal } = subscription;
  try {
    // Chrome connects to a recalled patch only once it has seen it advertise.
    device.watchAdvertisements?.({ signal }).catch(() => {});
    const service = await (await device.gatt.connect()).getPrimaryService(uuids.service);
    const outcome = await subscribe(service, uuids, listener, signal);
    if (outcome !== 'connected') disconnect();
    return outcome;
  } catch (error) {
    if (!signal.aborted) disconnect();
    throw error;
  }
}

async function subscribe(service, uuids, listener, signal) {
  if (uuids.version && !await pair(await service.getCharacteristic(uuids.version), signal)) return 'not-paired';
  const records = await service.getCharacteristic(uuids.records).catch(error => {
    if (error.name !== 'NotFoundError') throw error;
  });
  if (!records) return 'not-offered';

  commands = await service.getCharacteristic(uuids.commands);
  records.addEventListener('characteristicvaluechanged', ({ target: { value } }) =>
    listener.invokeMethod('OnReceived', bytesOf(value)), { signal });
  await records.startNotifications();
  device.addEventListener('gattserverdisconnected', () => listener.invokeMethod('OnDisconnected'), { signal });
  return 'connected';
}

export const write = bytes => commands.writeValueWithResponse(bytes);

export function disconnect() {
  subscription?.abort();
  device?.gatt.disconnect();
}

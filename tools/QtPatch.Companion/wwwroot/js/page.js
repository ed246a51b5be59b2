// Small things that only the browser can do.

// The app stops at its first use of a storage that is blocked, and must then say why.
try {
  localStorage.length;
} catch {
  document.querySelector('#blazor-error-ui span').textContent = 'This browser does not let the app store anything, so '
    + 'it cannot run. Allow this site to save data, under site settings or cookies.';
}

// The browser can point at a field that it refuses only if that field is in view.
addEventListener('invalid', event => event.target.closest('details')?.setAttribute('open', ''), { capture: true });

export function watchScreen(listener) {
  addEventListener('hashchange', () => {
    listener.invokeMethod('OnScreenChanged');
    scrollTo(0, 0);
    document.querySelector('main')?.focus({ preventScroll: true });
  });
}

/** Call it once the app has loaded, or every file would be fetched twice. */
export const install = () => { navigator.serviceWorker?.register('service-worker.js', { updateViaCache: 'none' }); };

export const isSecure = () => isSecureContext;

export const isWide = () => matchMedia('(min-width: 50em)').matches;

export const timeZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;

export const screen = () => location.hash.slice(1);

export const show = name => { location.hash = name; };

export const preference = key => localStorage.getItem(`qtpatch.${key}`);

export const setPreference = (key, value) => localStorage.setItem(`qtpatch.${key}`, value);

export const notificationPermission = () => globalThis.Notification?.permission ?? 'denied';

export const askToNotify = () => Notification.requestPermission();

/** Android shows notifications only through the service worker. */
export async function notify(title, body) {
  if (notificationPermission() === 'granted') {
    const registration = await navigator.serviceWorker.ready;
    const options = { body, tag: title, requireInteraction: true, icon: 'icon-192.png', vibrate: [400, 200, 400] };
    await registration.showNotification(title, options);
  }
}

export async function withdrawNotifications() {
  const registration = await navigator.serviceWorker?.getRegistration();
  (await registration?.getNotifications())?.forEach(notification => notification.close());
}

/** Asks the browser not to evict the history when the phone runs short of space. */
export const keepStorage = () => navigator.storage?.persist?.();

/** Resolves to null when the file is missing or the phone is offline. */
export async function fetchBytes(url) {
  const response = await fetch(url).catch(() => null);
  return response?.ok ? new Uint8Array(await response.arrayBuffer()) : null;
}

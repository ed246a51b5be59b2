// Keeps one whole version of the app in the cache, so that it starts offline. A new version is fetched in the
// background, checked against its hashes, and takes over at the next start.
importScripts('service-worker-assets.js');

const prefix = `qtpatch ${registration.scope} `;
const cacheName = prefix + assetsManifest.version;

// `qtpatch serve` answers for recording.json itself, so that must come from the network.
const assets = assetsManifest.assets.filter(asset => !/^(service-worker|recording)/.test(asset.url));

// A file with a fingerprint in its name never changes, so the copy that the page has just fetched will do.
const cacheMode = url => /^_framework\/.+\.[a-z0-9]{10}\.\w+$/.test(url) ? 'force-cache' : 'no-cache';

async function fillCache() {
  const cache = await caches.open(cacheName);
  await cache.addAll(assets.map(({ url, hash }) => new Request(url, { integrity: hash, cache: cacheMode(url) })));
}

async function dropOldCaches() {
  const old = (await caches.keys()).filter(name => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(old.map(name => caches.delete(name)));
}

async function answer(request) {
  const isStart = request.url.split(/[?#]/)[0] === registration.scope;
  const cached = await caches.match(isStart ? 'index.html' : request, { cacheName, ignoreSearch: true });
  // Some hosts redirect index.html to its folder, and a page may not be answered with a redirected response.
  return cached ? new Response(cached.body, cached) : fetch(request);
}

async function showApp() {
  const [open] = await clients.matchAll({ type: 'window', includeUncontrolled: true });
  await (open ? open.focus() : clients.openWindow(registration.scope));
}

addEventListener('install', event => event.waitUntil(fillCache()));
addEventListener('activate', event => event.waitUntil(dropOldCaches()));
addEventListener('fetch', event => event.respondWith(answer(event.request)));
addEventListener('notificationclick', event => event.waitUntil(showApp()));

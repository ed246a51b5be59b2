// What the app's C# calls. Each module is a thin layer over one browser API.
import * as bluetooth from './bluetooth.js';
import * as database from './database.js';
import * as page from './page.js';
import * as scanner from './scanner.js';

globalThis.qtpatch = { bluetooth, database, page, scanner };
navigator.serviceWorker?.register('service-worker.js', { updateViaCache: 'none' });

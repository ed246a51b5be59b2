// What the app's C# calls. Each module is a thin layer over one browser API.
import * as alarm from './alarm.js';
import * as bluetooth from './bluetooth.js';
import * as database from './database.js';
import * as file from './file.js';
import * as page from './page.js';
import * as paper from './paper.js';
import * as scanner from './scanner.js';

globalThis.qtpatch = { alarm, bluetooth, database, file, page, paper, scanner };

// The file that is being exported.
let parts = [];
let file;

export const begin = () => { parts = []; };

export const append = bytes => { parts.push(new Blob([bytes])); };

export function finish(name, type) {
  file = new File(parts, name, { type });
  parts = [];
}

export function save() {
  const url = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href: url, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export const canShare = () =>
  navigator.canShare?.({ files: [new File([], 'report.html', { type: 'text/html' })] }) ?? false;

export const share = () => navigator.share({ files: [file] }).then(() => true, error => error.name === 'AbortError');

/** Prints the report from a frame. That inherits the app's ban on inline styles, so it gets them as an object. */
export async function print() {
  const [head, styles, rest] = (await file.text()).split(/<\/?style>/);
  document.querySelector('iframe.printed')?.remove();
  const frame = Object.assign(document.createElement('iframe'), { className: 'printed', srcdoc: head + rest });
  frame.title = 'The report';
  await new Promise(resolve => {
    frame.onload = resolve;
    document.body.append(frame);
  });
  const sheet = new frame.contentWindow.CSSStyleSheet();
  sheet.replaceSync(styles);
  frame.contentDocument.adoptedStyleSheets = [sheet];
  frame.contentWindow.print();
}

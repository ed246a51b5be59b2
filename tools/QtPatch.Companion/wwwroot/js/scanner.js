// Reads the QR code on a patch's label, with the browser's own reader. The photo never leaves the page.
export const isSupported = () => 'BarcodeDetector' in globalThis;

/** Resolves to the text of the QR code in the photo that a file input holds, or to null. */
export async function read(input) {
  const [photo] = input.files;
  try {
    const codes = await new BarcodeDetector({ formats: ['qr_code'] }).detect(await createImageBitmap(photo));
    return codes[0]?.rawValue ?? null;
  } catch {
    return null; // It is not a picture, or the reader is not installed.
  } finally {
    input.value = '';
  }
}

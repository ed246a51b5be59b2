// Sound and vibration, and keeping the screen on so that the phone does not pause the page.

// As AlarmSound.cs has them.
const beepMs = 160;
const gapMs = 90;

let audio;
let timer;
let wakeLock;
let wantsAwake = false;

// A page may make sound only after a tap or a key.
for (const gesture of ['click', 'keydown']) {
  addEventListener(gesture, () => {
    audio ??= new AudioContext();
    audio.resume();
  }, { capture: true });
}

export const canSound = () => audio !== undefined;

function burst(beeps, hz) {
  if (!audio) return;
  navigator.vibrate?.(Array.from({ length: beeps }, () => [beepMs, gapMs]).flat());
  for (let beep = 0; beep < beeps; beep++) {
    const tone = new OscillatorNode(audio, { frequency: hz, type: 'triangle' });
    const start = audio.currentTime + beep * (beepMs + gapMs) / 1000;
    tone.connect(audio.destination);
    tone.start(start);
    tone.stop(start + beepMs / 1000);
  }
}

/** With no beeps, it falls silent. */
export function set(beeps, hz, everyMs) {
  clearInterval(timer);
  if (beeps > 0) {
    burst(beeps, hz);
    timer = setInterval(burst, everyMs, beeps, hz);
  }
}

export const canStayAwake = () => 'wakeLock' in navigator;

export const isAwake = () => wakeLock?.released === false;

export async function stayAwake(isWanted) {
  wantsAwake = isWanted;
  await wakeLock?.release();
  wakeLock = isWanted ? await navigator.wakeLock?.request('screen').catch(() => null) : null;
}

// The browser takes the lock back whenever the page is hidden.
document.addEventListener('visibilitychange', () => document.hidden || stayAwake(wantsAwake));

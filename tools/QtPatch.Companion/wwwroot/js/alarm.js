// Sound and vibration, and keeping the screen on so that the phone does not pause the page.

// By the numbers of Alarm.cs: how many beeps make a burst, their pitch, and how often a burst comes.
const patterns = [null, { beeps: 3, hz: 880, everyMs: 6000 }, { beeps: 6, hz: 1320, everyMs: 2500 }];
const beepMs = 160;
const gapMs = 90;

let audio;
let level = 0;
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

function burst({ beeps, hz }) {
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

export function set(newLevel) {
  if (newLevel === level) return;
  level = newLevel;
  clearInterval(timer);
  const pattern = patterns[level];
  if (pattern) {
    burst(pattern);
    timer = setInterval(burst, pattern.everyMs, pattern);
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

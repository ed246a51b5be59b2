// Sound and vibration, and keeping the screen on so that the phone does not pause the page.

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

/** The pattern is milliseconds on and off in turn. */
export function play(pattern, hz) {
  if (!audio) return;
  navigator.vibrate?.(pattern);
  let start = audio.currentTime;
  for (const [step, ms] of pattern.entries()) {
    if (step % 2 === 0) {
      const tone = new OscillatorNode(audio, { frequency: hz, type: 'triangle' });
      tone.connect(audio.destination);
      tone.start(start);
      tone.stop(start + ms / 1000);
    }
    start += ms / 1000;
  }
}

/** Plays it again and again. With an empty pattern, it falls silent. */
export function set(pattern, hz, everyMs) {
  clearInterval(timer);
  if (pattern.length > 0) {
    play(pattern, hz);
    timer = setInterval(play, everyMs, pattern, hz);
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

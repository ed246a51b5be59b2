// Notes the pitch of each beep and each vibration, which a headless browser has no means to show.
globalThis.alarmLog = [];
navigator.vibrate = () => alarmLog.push('vibration');
const startTone = OscillatorNode.prototype.start;
OscillatorNode.prototype.start = function (when) {
  alarmLog.push(this.frequency.value);
  startTone.call(this, when);
};

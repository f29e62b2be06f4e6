// The clock runs by the server's time, whatever the reader's machine says.
import type { Pulse } from './contract.js';

const LAST_MINUTES_MS = 5 * 60_000;

let ticking: number | undefined;

function formatLeft(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  const [days, hours] = [Math.floor(seconds / 86_400), Math.floor(seconds / 3600)];
  const two = (value: number) => String(Math.floor(value) % 60).padStart(2, '0');
  return days > 1 ? `${days} days` : `${hours}:${two(seconds / 60)}:${two(seconds)}`;
}

export function showClock({ now, clock: { label, until } }: Pulse): void {
  const face = document.querySelector('.clock');
  const heardAt = performance.now();
  const tick = () => {
    if (face === null) return;
    const left = until === undefined ? undefined : Math.max(0, until - now - (performance.now() - heardAt));
    face.textContent = left === undefined ? label : `${label} ${formatLeft(left)}`;
    face.classList.toggle('soon', left !== undefined && left < LAST_MINUTES_MS);
  };
  clearInterval(ticking);
  ticking = window.setInterval(tick, 250);
  tick();
}

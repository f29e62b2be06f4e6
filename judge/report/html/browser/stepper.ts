// The controls that step through a replay, by mouse, touch or keyboard.
import type { Steps } from '../../../tasks/ioi1997/pictures/picture.js';
import { button, clamp, element, icon } from '../../../support/dom.js';

/** One replay, and where to say what its step shows. */
export interface Track {
  steps: Steps;
  status: HTMLElement;
}

const PLAY = 'M5 3l8 5-8 5z';
const PAUSE = 'M5.5 3v10M10.5 3v10';

/** A long replay plays faster, within what the eye can follow. */
function pauseMs(steps: number): number {
  return clamp(30_000 / steps, 80, 650);
}

/** Moves all the tracks together. The first one says how many steps there are. */
export function stepper(tracks: readonly Track[]): HTMLElement | undefined {
  if (tracks.length === 0) return undefined;
  const { name, last, start } = tracks[0].steps;
  const slider = element('input', { type: 'range', min: 0, max: last, 'aria-label': name });
  let timer: number | undefined;

  const show = (step: number) => {
    slider.valueAsNumber = step;
    for (const { steps, status } of tracks) status.textContent = steps.show(slider.valueAsNumber);
    slider.ariaValueText = tracks[0].status.textContent;
  };
  const setPlaying = (playing: boolean) => {
    clearInterval(timer);
    timer = playing ? window.setInterval(advance, pauseMs(last)) : undefined;
    play.replaceChildren(icon(playing ? PAUSE : PLAY));
    play.title = play.ariaLabel = playing ? 'Pause' : 'Play';
  };
  const advance = () => {
    show(slider.valueAsNumber + 1);
    if (slider.valueAsNumber === last || !slider.isConnected) setPlaying(false);
  };
  const move = (by: number) => {
    setPlaying(false);
    show(slider.valueAsNumber + by);
  };
  const play = button('Play', icon(PLAY), () => {
    if (slider.valueAsNumber === last) show(0);
    setPlaying(timer === undefined);
  });

  slider.addEventListener('input', () => move(0));
  show(start);
  if (last === 0) return undefined;
  return element(
    'div',
    { class: 'stepper', role: 'group', 'aria-label': 'Replay' },
    play,
    button(`Previous ${name}`, icon('M10 3L5 8l5 5'), () => move(-1)),
    button(`Next ${name}`, icon('M6 3l5 5-5 5'), () => move(1)),
    slider,
  );
}

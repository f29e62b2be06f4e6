// An answer's picture beside the best one's, with their controls and the key.
import type { Picture, Scene } from '../../../tasks/ioi1997/pictures/picture.js';
import { type Child, element, shape } from '../../../support/dom.js';
import { stepper } from './stepper.js';
import { pointUnder, zoomControls } from './zoom.js';

type Shown = Omit<Scene, 'check'>;

export interface Exhibit {
  title: string;
  caption: string;
  faulty: boolean;
  /** Missing where there is no answer to draw. */
  scene: Shown | undefined;
  /** What to say in its place. */
  absence?: string;
}

/** Says what lies under the pointer. */
function readOut({ drawing, describe }: Shown): Child {
  if (describe === undefined || !(drawing instanceof SVGSVGElement)) return undefined;
  const line = element('p', { class: 'read-out' });
  const update = (event: PointerEvent) => line.replaceChildren(describe(pointUnder(drawing, event)) ?? '');
  drawing.addEventListener('pointermove', update);
  drawing.addEventListener('pointerdown', update);
  drawing.addEventListener('mouseleave', () => line.replaceChildren());
  return line;
}

function figure(
  { title, caption, faulty, scene, absence = 'No answer to draw' }: Exhibit,
  status: HTMLElement,
  controls: Child,
): HTMLElement {
  scene?.drawing.setAttribute('role', 'img');
  scene?.drawing.setAttribute('aria-label', `${title}: ${caption}`);
  return element(
    'figure',
    {},
    element(
      'figcaption',
      {},
      element('strong', {}, title),
      ' ',
      element('span', faulty ? { class: 'fault' } : {}, caption),
    ),
    scene
      ? element('div', { class: 'drawing' }, scene.drawing, readOut(scene))
      : element('div', { class: 'drawing empty' }, absence),
    element('div', {}, controls, scene?.steps && status),
  );
}

/** Such a drawing needs the whole width, so the best answer's goes below it. */
function isWide({ drawing, zoom }: Shown): boolean {
  if (!(drawing instanceof SVGSVGElement)) return true;
  const { width, height } = drawing.viewBox.baseVal;
  return zoom !== undefined && zoom.max > 4 && width > 2.5 * height;
}

function key(picture: Picture): HTMLElement {
  const items = picture
    .key()
    .map(([sample, meaning]) =>
      element('li', {}, shape('svg', { viewBox: '0 0 1 1', 'aria-hidden': 'true' }, sample), meaning),
    );
  return element('ul', { class: 'key' }, ...items);
}

export function gallery(exhibits: readonly Exhibit[], picture?: Picture): HTMLElement {
  const statuses = exhibits.map(() => element('p', { class: 'status', 'aria-live': 'polite' }));
  const tracks = exhibits.map(({ scene }, i) =>
    scene?.steps ? [{ steps: scene.steps, status: statuses[i] }] : [],
  );
  const apart = picture?.pairing === 'apart';
  const figures = exhibits.map((exhibit, i) => figure(exhibit, statuses[i], apart && stepper(tracks[i])));
  const scenes = exhibits.flatMap(({ scene }) => scene ?? []);
  return element(
    'div',
    { class: 'gallery' },
    element('div', { class: 'toolbar' }, !apart && stepper(tracks.flat()), zoomControls(scenes)),
    element('div', { class: scenes.some(isWide) ? 'exhibits wide' : 'exhibits' }, ...figures),
    picture && key(picture),
  );
}

// Zooming and panning, the same for an answer and the best one, so that they can be compared.
import type { Point, Scene } from '../../../tasks/ioi1997/pictures/picture.js';
import { button, clamp, element, icon } from '../../../support/dom.js';

const STEP = 1.6;
const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The part of the drawings that is in view. They share their coordinates. */
class View {
  private scale = 1;
  private readonly whole: DOMRect;
  private centre: Point = [0, 0];

  constructor(
    private readonly sheets: readonly SVGSVGElement[],
    readonly maxScale: number,
  ) {
    this.whole = DOMRect.fromRect(sheets[0].viewBox.baseVal);
  }

  get zoomed(): boolean {
    return this.scale > 1;
  }

  look([x, y]: Point, scale: number): void {
    const { left, top, right, bottom } = this.whole;
    this.scale = clamp(scale, 1, this.maxScale);
    const [width, height] = [this.whole.width / this.scale, this.whole.height / this.scale];
    this.centre = [
      clamp(x, left + width / 2, right - width / 2),
      clamp(y, top + height / 2, bottom - height / 2),
    ];
    for (const sheet of this.sheets) {
      sheet.setAttribute(
        'viewBox',
        `${this.centre[0] - width / 2} ${this.centre[1] - height / 2} ${width} ${height}`,
      );
      sheet.classList.toggle('zoomed', this.zoomed);
    }
  }

  /** The point `about` stays where it is on the screen. */
  zoom(factor: number, about = this.centre): void {
    const change = clamp(this.scale * factor, 1, this.maxScale) / this.scale;
    const closer = (axis: 0 | 1) => about[axis] + (this.centre[axis] - about[axis]) / change;
    this.look([closer(0), closer(1)], this.scale * change);
  }

  pan(right: number, down: number): void {
    this.look([this.centre[0] + right, this.centre[1] + down], this.scale);
  }

  reset(): void {
    this.look([this.whole.x + this.whole.width / 2, this.whole.y + this.whole.height / 2], 1);
  }
}

export function pointUnder(sheet: SVGSVGElement, { clientX, clientY }: MouseEvent): Point {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(sheet.getScreenCTM()?.inverse());
  return [x, y];
}

/** One pointer drags, and two pinch. */
function followPointers(sheet: SVGSVGElement, view: View): void {
  const down = new Map<number, PointerEvent>();
  const gap = (a: PointerEvent, b: PointerEvent) =>
    Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) || 1;
  sheet.addEventListener('pointerdown', (event) => {
    sheet.setPointerCapture(event.pointerId);
    down.set(event.pointerId, event);
  });
  sheet.addEventListener('lostpointercapture', ({ pointerId }) => down.delete(pointerId));
  sheet.addEventListener('pointermove', (event) => {
    const before = down.get(event.pointerId);
    if (before === undefined) return;
    down.set(event.pointerId, event);
    const other = [...down.values()].find((each) => each !== event);
    if (other) return view.zoom(gap(event, other) / gap(before, other), pointUnder(sheet, other));
    const [from, to] = [pointUnder(sheet, before), pointUnder(sheet, event)];
    view.pan(from[0] - to[0], from[1] - to[1]);
  });
  sheet.addEventListener('dblclick', (event) => view.zoom(STEP * STEP, pointUnder(sheet, event)));
  sheet.addEventListener(
    'wheel',
    (event) => {
      // A plain wheel goes on scrolling the page. A pinch on a touchpad arrives as Ctrl and the wheel.
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      view.zoom(Math.exp(clamp(-event.deltaY / 100, -0.4, 0.4)), pointUnder(sheet, event));
    },
    { passive: false },
  );
}

function followKeys(sheet: SVGSVGElement, view: View): void {
  sheet.tabIndex = 0;
  sheet.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    const { width, height } = sheet.viewBox.baseVal;
    if (arrow && view.zoomed) view.pan((arrow[0] * width) / 6, (arrow[1] * height) / 6);
    else if (event.key === '+' || event.key === '=') view.zoom(STEP);
    else if (event.key === '-') view.zoom(1 / STEP);
    else if (event.key === '0') view.reset();
    else return;
    event.preventDefault();
  });
}

export function zoomControls(scenes: readonly Pick<Scene, 'drawing' | 'zoom'>[]): HTMLElement | undefined {
  const zoom = scenes.at(0)?.zoom;
  if (zoom === undefined || zoom.max <= 1) return undefined;
  const sheets = scenes.map(({ drawing }) => drawing).filter((each) => each instanceof SVGSVGElement);
  const view = new View(sheets, zoom.max);
  view.reset();
  for (const sheet of sheets) {
    sheet.classList.add('zoomable');
    followPointers(sheet, view);
    followKeys(sheet, view);
  }
  const { fault } = zoom;
  return element(
    'div',
    { class: 'zoom', role: 'group', 'aria-label': 'Zoom' },
    fault && button('Zoom to the fault', 'Zoom to the fault', () => view.look(fault(), view.maxScale / 2)),
    button('Zoom out', icon('M3 8h10'), () => view.zoom(1 / STEP)),
    button('Zoom in', icon('M3 8h10M8 3v10'), () => view.zoom(STEP)),
    button('Show all', icon('M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4'), () => view.reset()),
  );
}

// What a task's own visualiser has drawn. It goes into the page as an image, in which no script runs and nothing loads.
import { shape } from '../../../support/dom.js';
import type { Exhibit } from './gallery.js';
import { loadText } from './load.js';

const WIDTH = 1000;
const MAX_ZOOM = 16;

/** Undefined if the visualiser failed, or what it gave is no SVG. */
export async function loadDrawing(path: string | undefined): Promise<Exhibit['scene']> {
  const svg = path && (await loadText(path)).text;
  if (!svg) return undefined;
  const probe = new Image();
  probe.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  const decoded = await probe.decode().then(
    () => true,
    () => false,
  );
  if (!decoded) return undefined;
  const size = { width: WIDTH, height: (WIDTH * probe.naturalHeight) / probe.naturalWidth || WIDTH };
  // Not an <img>, which a browser offers to open as a document of its own. Its author will have assumed white paper.
  const drawing = shape(
    'svg',
    { viewBox: `0 0 ${size.width} ${size.height}` },
    shape('rect', { ...size, fill: 'white' }),
    shape('image', { ...size, href: probe.src }),
  );
  return { drawing, zoom: { max: MAX_ZOOM } };
}

// Loading from the report's folder. A page that is opened from disk may not fetch, but it may run scripts.
import type { Picture } from '../../../tasks/ioi1997/pictures/picture.js';
import { LOADED, MAX_ANSWER_BYTES } from './contract.js';
import { element } from '../../../support/dom.js';

function loadScript(path: string): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const script = element('script', { src: `${document.body.dataset.root}${path}` });
    // No other script can run between this one and its load event.
    script.addEventListener('load', () => resolve(Reflect.get(window, LOADED)));
    script.addEventListener('error', () => reject(new Error(`${path} is missing from the report's folder`)));
    document.head.append(script);
    script.remove();
  });
}

export async function loadPicture(path: string): Promise<Picture> {
  return ((await loadScript(path)) as { picture: Picture }).picture;
}

export interface LoadedText {
  text: string;
  /** Whether there is more than was inflated. */
  cut: boolean;
}

/** Inflating stops only between slices, and a slice can grow a thousandfold. */
const SLICE_CHARACTERS = 8192;

function bytesOf(base64: string): ReadableStream<BufferSource> {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      const slice = atob(base64.slice(at, (at += SLICE_CHARACTERS)));
      if (slice === '') controller.close();
      else controller.enqueue(Uint8Array.from(slice, (character) => character.charCodeAt(0)));
    },
  });
}

export async function loadText(path: string): Promise<LoadedText> {
  const reader = bytesOf((await loadScript(path)) as string)
    .pipeThrough(new DecompressionStream('deflate-raw'))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let text = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    text += chunk.value;
    if (text.length <= MAX_ANSWER_BYTES) continue;
    await reader.cancel();
    return { text: text.slice(0, MAX_ANSWER_BYTES), cut: true };
  }
  return { text, cut: false };
}

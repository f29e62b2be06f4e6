// What a test's row opens to: the pictures, and the run's texts.
import { messageOf } from '../../../support/errors.js';
import type { TestFiles } from '../../../model/builtin.js';
import type { RunData } from './contract.js';
import { type Child, element } from '../../../support/dom.js';
import type { Difference } from '../../../model/run.js';
import { sideBySide } from './difference.js';
import { loadDrawing } from './drawn.js';
import { excerpt } from './excerpt.js';
import { gallery, type Exhibit } from './gallery.js';
import { loadPicture, loadText } from './load.js';

/** Fills an element when its content is ready, or says why it cannot be. */
async function fillLater(target: HTMLElement, make: () => Promise<Child[]>): Promise<void> {
  const waiting = element('p', { class: 'note' }, 'Loading…');
  target.ariaBusy = 'true';
  target.append(waiting);
  const children = await make().catch((error) => [
    element('p', { class: 'note fault', role: 'alert' }, `This cannot be shown: ${messageOf(error)}.`),
  ]);
  waiting.replaceWith(element('div', {}, ...children));
  target.ariaBusy = 'false';
}

function fold(title: string, make: () => Promise<Child[]>): HTMLElement {
  const details = element('details', {}, element('summary', {}, title));
  details.addEventListener('toggle', () => void fillLater(details, make), { once: true });
  return details;
}

function textFold(title: string, path: string | undefined, faultLine?: number): Child {
  return path && fold(title, async () => excerpt((await loadText(path)).text, faultLine));
}

async function loadInput(data: RunData): Promise<TestFiles> {
  return JSON.parse((await loadText(data.input)).text) as TestFiles;
}

async function inputFiles(data: RunData): Promise<Child[]> {
  const files = Object.entries(await loadInput(data));
  return files.flatMap(([name, text]) => [element('p', { class: 'note' }, name), ...excerpt(text)]);
}

async function drawings(
  { run, bestDrawing, bestCaption = '' }: RunData,
  message: string,
): Promise<HTMLElement | undefined> {
  if ((run?.drawing ?? bestDrawing) === undefined) return undefined;
  const exhibit = async (
    title: string,
    caption: string,
    faulty: boolean,
    path?: string,
  ): Promise<Exhibit> => ({
    ...{ title, caption, faulty, scene: await loadDrawing(path) },
    absence: path && 'The visualiser could not draw this',
  });
  return gallery([
    ...(run ? [await exhibit('This answer', message, !run.legal, run.drawing)] : []),
    ...(bestDrawing ? [await exhibit('Best known', bestCaption, false, bestDrawing)] : []),
  ]);
}

async function pictures(data: RunData, message: string): Promise<{ view?: HTMLElement; faultLine?: number }> {
  if (data.picture === undefined) return { view: await drawings(data, message) };
  const { run } = data;
  const [picture, files, answer, best] = await Promise.all([
    loadPicture(data.picture),
    loadInput(data),
    run?.answer === undefined ? undefined : loadText(run.answer),
    data.best === undefined ? undefined : loadText(data.best),
  ]);
  const input = picture.parse(files);
  const scene = answer && picture.draw(input, answer.text);
  const exhibits: Exhibit[] = [];
  if (run) {
    const cut = run.cut || answer?.cut;
    const caption = cut ? `${message} · The output is very long, and only its start is shown.` : message;
    exhibits.push({ title: 'This answer', caption, faulty: !run.legal, scene });
  }
  if (scene === undefined || picture.pairing !== 'alone') {
    const bestScene = best && picture.draw(input, best.text);
    const caption = bestScene?.check.message ?? 'The test data holds no answer that reaches the best.';
    exhibits.push({ title: 'Best known', caption, faulty: false, scene: bestScene });
  }
  return {
    view: gallery(exhibits, picture),
    faultLine: scene?.check.valid === false ? scene.check.line : undefined,
  };
}

/** `message` is the judge's word on the run. A replay cannot give it, as it knows nothing of crashes. */
export function fillPanel(panel: HTMLElement, data: RunData, message: string): Promise<void> {
  return fillLater(panel, async () => {
    const { view, faultLine } = await pictures(data, message);
    const difference = data.run?.difference && (await loadText(data.run.difference));
    return [
      view,
      difference && sideBySide(JSON.parse(difference.text) as Difference),
      textFold('Output', data.run?.answer, faultLine),
      textFold('Standard error', data.run?.stderr),
      textFold('Library calls', data.run?.transcript),
      fold('Input', () => inputFiles(data)),
      textFold('Best known answer', data.best),
    ];
  });
}

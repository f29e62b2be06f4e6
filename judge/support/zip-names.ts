import type { Entry } from 'yauzl';
import { decodeCodePage } from './text/code-pages.js';
import { decodeText } from './text/decode.js';

const UTF8_NAME = 0x800;

/** A name not marked as UTF-8 is in the code page of the machine that made the zip, as are all the others. */
export async function decodeZipNames(entries: Entry[]): Promise<string[]> {
  const { getFileNameLowLevel: markedName } = (await import('yauzl')).default;
  const unmarked = entries.filter(({ generalPurposeBitFlag: flags }) => !(flags & UTF8_NAME));
  const { encoding } = decodeText(
    Buffer.concat(unmarked.flatMap((entry) => [entry.fileNameRaw, Buffer.from('/')])),
  );
  return entries.map(({ generalPurposeBitFlag: flags, fileNameRaw, extraFields }) => {
    const stated = markedName(
      flags | (encoding === 'utf-8' ? UTF8_NAME : 0),
      fileNameRaw,
      extraFields,
      false,
    );
    const isKorean = encoding === 'cp949' && stated === markedName(0, fileNameRaw, [], false);
    return (isKorean ? decodeCodePage(fileNameRaw, 'cp949').replaceAll('\\', '/') : stated).normalize();
  });
}

import { crc32 } from 'node:zlib';
import { Resvg } from '@resvg/resvg-js';
import { InputError } from '../../../shared/common/input-error';
import type { Sheet } from '../../../shared/figure/arrange';
import { FONT_FILES } from './fonts';

const POINTS_PER_INCH = 72;
const METRES_PER_INCH = 0.0254;
const MOST_PIXELS = 1.5e8;
/** The signature and the header chunk. */
const HEAD_BYTES = 33;

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}

export function toPng(
  svg: string,
  { width, height }: Sheet,
  dpi: number,
  stamp: readonly string[],
): Buffer {
  const [across, down] = [width, height].map((side) => Math.round((side * dpi) / POINTS_PER_INCH));
  if (across * down > MOST_PIXELS)
    throw new InputError(`This makes ${across} × ${down} pixels. Lower it.`, {
      field: 'figure.dpi',
    });
  const font = {
    loadSystemFonts: false,
    fontFiles: Object.values(FONT_FILES),
    defaultFontFamily: 'Arimo',
  };
  const sized = svg.replace(
    /width="[\d.]+pt" height="[\d.]+pt"/,
    `width="${across}" height="${down}"`,
  );
  const image = new Resvg(sized, { font, background: '#ffffff' }).render().asPng();
  const perMetre = word(Math.round(dpi / METRES_PER_INCH));
  return Buffer.concat([
    image.subarray(0, HEAD_BYTES),
    chunk('pHYs', Buffer.concat([perMetre, perMetre, Buffer.of(1)])),
    chunk('tEXt', Buffer.from(`Source\0${stamp.join('\n')}`)),
    image.subarray(HEAD_BYTES),
  ]);
}

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';
import { InputError } from '../../../shared/common/input-error';

const { resolve } = createRequire(import.meta.url);

/** Arimo has the widths of Arial and Helvetica, so an SVG keeps its layout where it is not installed. */
export const FONT_FAMILY = 'Arimo, Arial, Helvetica, sans-serif';
export const FONT_FILES = {
  regular: resolve('@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf'),
  bold: resolve('@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf'),
};

const font = create(readFileSync(FONT_FILES.regular)) as Font;

export function widthOf(text: string, size: number): number {
  return (font.layout(text).advanceWidth * size) / font.unitsPerEm;
}

/** A missing glyph would be printed as a box. */
export function requireGlyphs(svg: string): void {
  const missing = [...new Set(svg)].find(
    (character) => character > '~' && !font.hasGlyphForCodePoint(character.codePointAt(0)!),
  );
  if (missing !== undefined)
    throw new InputError(
      `The figures' font has no "${missing}". Give that another label, or export SVG.`,
    );
}

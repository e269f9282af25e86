import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import type { Sheet } from '../../../shared/figure/arrange';
import { FONT_FILES } from './fonts';

export function toPdf(
  svg: string,
  { width, height }: Sheet,
  stamp: readonly string[],
): Promise<Buffer> {
  // Naming our font at the start keeps out Helvetica, which would not be embedded.
  const document = new PdfDocument({
    size: [width, height],
    margin: 0,
    font: FONT_FILES.regular,
    pdfVersion: '1.4',
    info: { Creator: 'Flitwork' },
  });
  for (const [name, file] of Object.entries(FONT_FILES)) document.registerFont(name, file);
  // Metadata is not compressed, so the study can be found again without a PDF reader.
  (document as unknown as { appendXML(xml: string): void }).appendXML(
    `<rdf:Description rdf:about="" xmlns:flitwork="urn:flitwork"><flitwork:source>${stamp.join('\n')}</flitwork:source></rdf:Description>`,
  );
  drawSvg(document, svg.replace(/(width|height)="([\d.]+)pt"/g, '$1="$2"'), 0, 0, {
    width,
    height,
    assumePt: true,
    fontCallback: (_family, isBold) => (isBold ? 'bold' : 'regular'),
  });
  document.end();
  return buffer(document);
}

import { Document, isScalar, visit } from 'yaml';
import { foreignFormatOf, nameWithoutFolders } from './foreign';
import type { Imported } from './imported';
import { encodingWarnings } from '../common/files/text';
import { checkLength, parseStudyDocument } from '../study/document';
import { editStudy, printStudy, type Edit } from '../study/edit';
import { expandStudy, locating, type Series, type Study } from '../study/expand';
import type { FileReader } from '../study/experiment';
import { overrideValue, type Override } from '../study/overrides';

/** Null for a study. `overrides` are those left for the study that the file amounts to. */
function importForeign(
  text: string,
  file: string,
  all: readonly Override[],
  read: FileReader,
): (Imported & { overrides: Override[] }) | null {
  checkLength(text, file);
  const format = foreignFormatOf(text, file);
  if (!format) return null;
  const own = all.filter(({ key }) => format.owns(key));
  const { content, warnings, locate } = format.import(text, file, own, read);
  return {
    content: { flitwork: content.flitwork, title: nameWithoutFolders(file), ...content },
    warnings,
    locate,
    overrides: all.filter((override) => !own.includes(override)),
  };
}

/** Reads a study, or another program's file as one. `file` is its name in messages. */
export function openStudy(
  text: string,
  file: string,
  overrides: readonly Override[],
  read: FileReader,
): Study {
  const imported = importForeign(text, file, overrides, read);
  if (!imported) {
    const study = expandStudy(parseStudyDocument(text, file), file, overrides);
    return { ...study, warnings: encodingWarnings(text, file) };
  }
  const { content, warnings, locate } = imported;
  const document = { content, find: () => ({ depth: 0, line: undefined }) };
  const study = locating(locate, () => expandStudy(document, file, imported.overrides));
  const series = study.series.map((own): Series => ({
    ...own,
    locate: (problem) => locate(own.locate(problem)),
  }));
  return { ...study, warnings, series };
}

/** The text of the study that a file amounts to, with no need of a command line. */
export function toStudyText(
  text: string,
  file: string,
  overrides: readonly Override[],
  read: FileReader,
): { text: string; warnings: string[]; isConverted: boolean } {
  const imported = importForeign(text, file, overrides, read);
  const editFor = (override: Override): Edit => [
    override.key.startsWith('figure.')
      ? override.key.split('.')
      : ['overrides', override.key.replace(/^base\./, '')],
    overrideValue(override),
  ];
  const written = imported ? print(imported.content) : text;
  return {
    text: editStudy(written, ...(imported?.overrides ?? overrides).map(editFor)),
    warnings: imported?.warnings ?? encodingWarnings(text, file),
    isConverted: imported !== null,
  };
}

function print(content: object): string {
  const document = new Document(content, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  return printStudy(document);
}

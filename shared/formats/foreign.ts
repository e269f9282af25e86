import { InputError } from '../common/input-error';
import type { FileReader } from '../study/experiment';
import type { Override } from '../study/overrides';
import { STUDY_FORMAT } from '../study/schema';
import { importBookSim } from './booksim/import';
import { looksLikeBookSim } from './booksim/syntax';
import { formatOfGraph } from '../topology/files/registry';
import type { Imported } from './imported';
import { importNoxim, looksLikeNoxim } from './noxim/import';
import { looksLikeNoximTable } from '../traffic/files/noxim';

/** A kind of file that opens as a study. */
export interface ForeignFormat {
  recognises(text: string, file: string): boolean;
  /** Whether an override is one of its own keys. The others are the study's. */
  owns(key: string): boolean;
  import(text: string, file: string, overrides: readonly Override[], read: FileReader): Imported;
}

const isNamedAsStudy = (file: string): boolean => /\.(ya?ml|json|flitwork)$/i.test(file);
export const nameWithoutFolders = (file: string): string => file.replace(/^.*[\\/]/, '');

const FORMATS: ForeignFormat[] = [
  {
    recognises: (text, file) => !isNamedAsStudy(file) && formatOfGraph(text) !== 'csv',
    owns: () => false,
    import: (text, file) => ({
      content: {
        flitwork: STUDY_FORMAT,
        base: {
          topology: {
            kind: formatOfGraph(text) === 'anynet' ? 'anynet' : 'graph-file',
            file: nameWithoutFolders(file),
          },
        },
      },
      warnings: ['This is a topology alone. Routing, router and traffic have their defaults.'],
      locate: (problem) => ({ file, ...problem }),
    }),
  },
  {
    recognises: (text, file) => !isNamedAsStudy(file) && looksLikeBookSim(text),
    // BookSim has no figures, so these keys are ours.
    owns: (key) => !key.startsWith('figure.'),
    import: importBookSim,
  },
  {
    recognises: looksLikeNoxim,
    owns: (key) => key.includes('_') || key === 'topology',
    import: importNoxim,
  },
  {
    recognises: (text, file) => !isNamedAsStudy(file) && looksLikeNoximTable(text),
    owns: () => false,
    import(_, file) {
      throw new InputError(
        `This is a Noxim traffic table, which has no network. Name it in a Noxim config, or in a study as "traffic: { pattern: { kind: noxim-table, file: ${nameWithoutFolders(file)} } }".`,
        { file },
      );
    },
  },
];

export function foreignFormatOf(text: string, file: string): ForeignFormat | undefined {
  return FORMATS.find((format) => format.recognises(text, file));
}

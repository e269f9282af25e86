import { InputError } from '../input-error';

/** Node and browsers both have it, and this folder has the types of neither. */
declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

/** UTF-16 shows by its mark, or by the zero byte beside a first character that is ASCII. */
export function encodingOf([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | 'utf-8' {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding !== 'utf-8') return new TextDecoder(encoding).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Only names and comments can be outside ASCII, so a wrong guess cannot change a number.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** A user's file as text with Unix line ends, however it was saved. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const text = decode(bytes).replace(/\r\n?/g, '\n');
  if (text.includes('\0')) throw new InputError('This is not a text file.', { file });
  return text;
}

/** What another code page, or a stray byte among UTF-8, looks like when it is read as Windows-1252. */
const GARBLED = /[\u0080-\u009f\u00a1-\u00ff\u0152-\u0192\u2018-\u203a]{3}|Ã[\u0080-\u00bf]/;

/** Comments do not count, since no result shows them. */
export function encodingWarnings(text: string, file: string): string[] {
  const index = text.split('\n').findIndex((line) => GARBLED.test(line.replace(/(#|\/\/).*/, '')));
  return index < 0
    ? []
    : [`${file}:${index + 1}: This text looks garbled. Save the file as UTF-8.`];
}

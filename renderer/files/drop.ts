import { onScopeDispose, ref, type Ref } from 'vue';
import type { NamedText } from '../../shared/api';
import { InputError } from '../../shared/common/input-error';
import { looksLikeBookSim } from '../../shared/formats/booksim/syntax';
import { formatOfGraph } from '../../shared/topology/files/registry';
import { decodeText } from '../../shared/common/files/text';
import { replaceFunction } from '../../shared/study/edit-routing';
import { host, pathOf } from '../host/connection';
import { useWorkspace } from '../shell/workspace';
import { useSeries } from '../study/series';
import { useStudy } from '../study/study';
import { useTransfer } from '../topology/transfer';
import { useFiles } from './files';

const MOST_BYTES = 32 * 2 ** 20;

function isStudy({ name, text }: NamedText): boolean {
  if (/\.(ya?ml|json|flitwork|svg|pdf|png|tex)$/i.test(name)) return true;
  return !/\.ts$/i.test(name) && formatOfGraph(text) === 'csv' && looksLikeBookSim(text);
}

async function read(file: File): Promise<NamedText> {
  if (file.size > MOST_BYTES)
    throw new InputError('It is too large to drop. Use Open.', { file: file.name });
  const bytes = await file.arrayBuffer().catch(() => {
    throw new InputError('It cannot be read. Drop files, not folders.', { file: file.name });
  });
  // Only the study in a figure is wanted, and that is plain ASCII.
  if (/\.(pdf|png)$/i.test(file.name))
    return { name: file.name, text: new TextDecoder('latin1').decode(bytes) };
  return { name: file.name, text: decodeText(new Uint8Array(bytes), file.name) };
}

/** Opens what is dropped on the window: a study with its files, a graph, or a routing file. Says when something hovers. */
export function useDrop(): Ref<boolean> {
  const files = useFiles();
  const study = useStudy();
  const series = useSeries();
  const transfer = useTransfer();
  const workspace = useWorkspace();
  const isHovering = ref(false);

  async function adoptRouting(file: NamedText): Promise<void> {
    const name = await host.freeName({ ...study.draft!, files: study.files }, file);
    const text = replaceFunction(study.draft!.text, series.shown?.entry ?? 0, { file: name });
    study.draft = { ...study.draft!, isTrusted: false };
    study.change({ text, files: { [name]: file.text } });
    workspace.view = 'routing';
  }

  async function take(dropped: File[]): Promise<void> {
    const texts = await Promise.all(dropped.map(read));
    const main = texts.findIndex(isStudy);
    if (main >= 0) {
      const path = pathOf(dropped[main]);
      return path ? files.open(path) : files.create(texts[main], texts.toSpliced(main, 1));
    }
    if (texts.length > 1)
      throw new InputError('Drop one file, or a study with the files that it names.');
    if (!study.draft) await files.create();
    await (/\.ts$/i.test(texts[0].name) ? adoptRouting(texts[0]) : transfer.adopt(texts[0]));
  }

  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    isHovering.value =
      event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null);
    const dropped = [...event.dataTransfer.files];
    if (event.type === 'drop' && dropped.length > 0) void workspace.attempt(() => take(dropped));
  }

  const stopper = new AbortController();
  for (const type of ['dragover', 'dragleave', 'drop'] as const)
    window.addEventListener(type, onDrag, { capture: true, signal: stopper.signal });
  onScopeDispose(() => stopper.abort());
  return isHovering;
}

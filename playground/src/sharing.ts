// The ways in and out of the page: links, and the Prolog as a file.
import { element } from './dom';
import { stemOf } from './engine/translator';
import { fragmentOf, holdsProgram, programIn } from './link';
import { dismiss, notify } from './notices';
import type { Tasks } from './task';
import type { Workspace } from './workspace';

/** False if the address holds no program. It is taken out, so that a reload shows the text as it is by then. */
export async function openLink(workspace: Workspace): Promise<boolean> {
  if (!holdsProgram(location.hash)) return false;
  const program = await programIn(location.hash);
  if (!program) {
    notify('link', 'This link is damaged or too large, so it was not opened. Perhaps its end was cut off.');
    return false;
  }
  dismiss('link');
  workspace.openForeign(program);
  if (!workspace.shelf.hasRefused) history.replaceState(null, '', location.pathname + location.search);
  return true;
}

/** A page that is not served securely has no clipboard, so the link is shown as well. */
export async function copyLink(workspace: Workspace) {
  const link = new URL(await fragmentOf(workspace.program), location.href).href;
  const field = element('input', { type: 'text', readonly: '', 'aria-label': 'Link', value: link });
  try {
    await navigator.clipboard.writeText(link);
    notify('link', 'The link is copied. It holds the program and its options.', field);
  } catch {
    notify('link', 'Copy this link. It holds the program and its options.', field);
    field.select();
  }
}

export function download(workspace: Workspace, tasks: Tasks) {
  const { path, lazy } = workspace.program;
  const work = async (signal: AbortSignal) => {
    const module = await workspace.session(signal).translate({ product: 'module', lazy });
    if (!module.accepted) throw new Error(`There is no Prolog to download: ${module.diagnostics[0]?.title}.`);
    const href = URL.createObjectURL(new Blob([module.output], { type: 'text/x-prolog' }));
    element('a', { href, download: `${stemOf(path)}.pl` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  dismiss('download');
  void tasks.start(download, work, (sentence) => notify('download', sentence));
}

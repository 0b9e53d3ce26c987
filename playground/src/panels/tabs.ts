// Shows one panel at a time, and decides when each does its work.
import { button, byId, element, fill } from '../dom';
import type { Editor } from '../editor/editor';
import { isFopl, TABS, type Tab } from '../program';
import type { Tasks } from '../task';
import type { Workspace } from '../workspace';
import { AnswerPanel } from './answer';
import type { Panel } from './panel';
import { PassesPanel } from './passes';
import { LawsPanel, QueryPanel } from './prolog';
import { StepsPanel } from './steps';

const PAUSE_MILLISECONDS = 300;

export class Tabs {
  readonly #panels: Record<Tab, Panel>;
  readonly #buttons = new Map<Tab, HTMLElement>();
  /** What each panel's result was made from. */
  readonly #madeFrom = new Map<Tab, unknown[]>();
  readonly #stale = element('span', { class: 'stale-note' }, 'Changed since this run');
  #timer: number | undefined;
  #text = '';

  constructor(
    private readonly workspace: Workspace,
    private readonly tasks: Tasks,
    private readonly editor: Editor,
  ) {
    const around = { workspace, tasks, editor, run: () => this.run(), remark: () => this.#remark() };
    this.#panels = {
      answer: new AnswerPanel(around),
      steps: new StepsPanel(around),
      passes: new PassesPanel(around),
      query: new QueryPanel(around),
      laws: new LawsPanel(around),
    };
    const list = element('div', { role: 'tablist', 'aria-label': 'Results' }, ...TABS.map((tab) => this.#connect(tab)));
    list.onkeydown = (event) => this.#onKey(event);
    const head = element('div', { class: 'bar tabs' }, list, this.#stale);
    fill(byId('results', HTMLElement), head, ...TABS.map((tab) => this.#panels[tab].element));
    workspace.listen((isAnother) => this.#update(isAnother));
  }

  /** The user has asked. The passes need no asking, so from there it is the answer that is wanted. */
  run() {
    if (this.#current === 'passes') this.workspace.change({ tab: 'answer' });
    this.#madeFrom.set(this.#current, this.#inputs);
    this.workspace.trust();
    this.#start();
  }

  get #offered(): Tab[] {
    return TABS.filter((tab) => tab !== 'laws' || isFopl(this.workspace.program));
  }

  get #current(): Tab {
    const { tab } = this.workspace.program;
    return this.#offered.includes(tab) ? tab : 'answer';
  }

  get #inputs(): unknown[] {
    const { program } = this.workspace;
    return [program.path, program.text, ...this.#panels[this.#current].inputs(program)];
  }

  get #isFresh(): boolean {
    const made = this.#madeFrom.get(this.#current);
    return this.#inputs.every((input, index) => input === made?.[index]);
  }

  #connect(tab: Tab): HTMLElement {
    const panel = this.#panels[tab];
    const attributes = { role: 'tab', id: `tab-${tab}`, 'aria-controls': tab };
    const made = button(panel.title, attributes, () => this.workspace.change({ tab }));
    Object.assign(panel.element, { id: tab, role: 'tabpanel' }).setAttribute('aria-labelledby', made.id);
    this.#buttons.set(tab, made);
    return made;
  }

  #onKey(event: KeyboardEvent) {
    const tabs = this.#offered;
    const here = tabs.indexOf(this.#current);
    const wanted = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: -1 }[event.key];
    const tab = wanted === undefined || event.altKey ? undefined : tabs.at(wanted % tabs.length);
    if (!tab) return;
    event.preventDefault();
    this.workspace.change({ tab });
    this.#buttons.get(tab)?.focus();
  }

  #start() {
    clearTimeout(this.#timer);
    this.#madeFrom.set(this.#current, this.#inputs);
    this.#panels[this.#current].run();
    this.#show();
  }

  /** A panel works unasked when it is first seen, and a live one after each change. Of a link, only the passes do. */
  #update(isAnother: boolean) {
    const { program, draft } = this.workspace;
    const isTyping = !isAnother && program.text !== this.#text;
    this.#text = program.text;
    clearTimeout(this.#timer);
    if (isAnother) {
      this.tasks.drop();
      this.#madeFrom.clear();
      for (const tab of TABS) this.#panels[tab].clear();
    }
    this.#show();
    const tab = this.#current;
    const isAllowed = tab === 'passes' || (!draft.isForeign && program.text.trim() !== '');
    if (!isAllowed || this.#isFresh) return;
    if (!this.#panels[tab].isLive && (isTyping || this.#madeFrom.has(tab))) return;
    if (isTyping) this.#timer = window.setTimeout(() => this.#start(), PAUSE_MILLISECONDS);
    else this.#start();
  }

  #show() {
    const current = this.#current;
    for (const [tab, control] of this.#buttons) {
      control.hidden = !this.#offered.includes(tab);
      control.ariaSelected = String(tab === current);
      control.tabIndex = tab === current ? 0 : -1;
      this.#panels[tab].element.hidden = tab !== current;
    }
    const panel = this.#panels[current];
    const isStale = !panel.isLive && this.#madeFrom.has(current) && !this.#isFresh;
    panel.element.classList.toggle('stale', isStale);
    this.#stale.hidden = !isStale;
    this.#remark();
  }

  /** The editor may be in the middle of the change that led here. */
  #remark() {
    queueMicrotask(() => this.editor.mark((this.#isFresh && this.#panels[this.#current].marks) || []));
  }
}

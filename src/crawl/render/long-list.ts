// Reads a list that a script extends: by scrolling, and by clicking "load more" or next buttons with no address.
import type { Row } from '../../extract/extract.js';
import { counted, quote } from '../../rule/error.js';
import type { NamedRule } from '../../rule/names.js';
import { PageFault } from '../fault.js';
import { digestOf, type Note, type Task } from '../visit.js';
import { checkContent, checkLanding } from '../wrong-page.js';
import type { LivePage } from './live-page.js';
import { RowLog } from './rows.js';

const DEFAULT_LOADS = 100;
/** A list that recycles its rows has loaded more when it grows by this much. Less comes of measuring its rows. */
const GROWTH_PX = 400;
/** Bounds a list that grows unnoticed. */
const SCROLLS_PER_LOAD = 100;

export interface LoadLimit {
  /** With `render`: the most batches that scrolling and clicking may add to one page. Default: 100. */
  maxLoads?: number;
}

interface Options extends LoadLimit, Pick<Task, 'maxClicks' | 'earlier'> {
  watched: NamedRule;
  /** The rule for the next page. */
  button?: NamedRule;
  anyPage?: boolean;
  read(): Promise<Row[]>;
  note: (kind: Note['kind'], message: string, retry?: boolean) => void;
}

export class LongList {
  readonly #log = new RowLog();
  /** Digests of the batches so far. */
  readonly #batches = new Set<string>();
  #loads = 0;
  #clicks = 0;

  constructor(
    readonly live: LivePage,
    readonly options: Options,
    first: Row[],
  ) {
    this.#batches.add(digestOf(this.#log.add(first)));
  }

  /** What was read before a fault is kept, and the fault is noted. */
  async readToEnd(): Promise<{ rows: Row[]; clicks: number }> {
    const { live, options } = this;
    try {
      while ((await this.#scrollToEnd()) && (await this.#click()));
      // A sign that stays although batches have come is the list's trigger for more.
      if (live.spinner && !this.#loads)
        options.note('empty', `it still shows ${live.spinner}, so records may be missing`);
    } catch (error) {
      if (!(error instanceof PageFault)) throw error;
      options.note(error.kind, `after ${counted(this.#log.rows.length, 'record')}, ${error.message}`, error.retry);
    }
    return { rows: this.#log.rows, clicks: this.#clicks };
  }

  /** False if the reading must stop here. */
  async #scrollToEnd(): Promise<boolean> {
    const { live, options } = this;
    const { watched, maxLoads = DEFAULT_LOADS } = options;
    if (watched.rule.kind !== 'list' && !(watched.rule.kind === 'record' && watched.rule.container)) return true;
    let isSettled = true;
    let blindSteps = 0;
    let height: number | undefined;
    for (let scrolls = 0; scrolls < SCROLLS_PER_LOAD * (maxLoads + 1); scrolls++) {
      const scrolled = await live.scroll(watched);
      const { move, hasRoom } = scrolled;
      const isLastLook: boolean = move === 'end' && isSettled;
      isSettled = move === 'end';
      await live.settle(watched, isSettled && !isLastLook ? 'full' : 'brief');
      let view = await options.read();
      // A list that draws only the rows in view must get its time before it is scrolled further.
      if (!isSettled && move === 'jump' && hasRoom && this.#log.kept(view) === view.length) {
        await live.settle(watched);
        view = await options.read();
        isSettled = true;
      }
      if (view.length && this.#log.shownCount && !this.#log.kept(view) && blindSteps > 1 && hasRoom)
        throw new PageFault('its list drew its rows too late, and some may have been passed', { retry: true });
      const added = this.#log.add(view);
      blindSteps = added.length ? 0 : blindSteps + Number(move === 'step');
      height ??= scrolled.height;
      if (!added.length && isLastLook) return true;
      if (!added.length) continue;
      isSettled &&= !isLastLook;
      if (this.#log.recycles && move !== 'end' && scrolled.height < height + GROWTH_PX) continue;
      height = scrolled.height;
      if (this.#repeats(added)) return false;
      if (++this.#loads > maxLoads) return this.#stopAtLimit();
      await live.options.turn?.();
    }
    return this.#stopAtLimit();
  }

  /** True if that brought more. */
  async #click(): Promise<boolean> {
    const { live, options } = this;
    const { watched, button, maxClicks, maxLoads = maxClicks === undefined ? DEFAULT_LOADS : Infinity } = options;
    if (!button || this.#clicks === maxClicks) return false;
    const controls = await live.nextControls(button);
    if (controls.addresses.length || !controls.button || (controls.button.idle && options.earlier)) return false;
    if (this.#loads >= maxLoads) return this.#stopAtLimit();

    const from = live.page.url();
    await live.clickNext(button);
    await live.settle(watched);
    let view = await options.read();
    if (!options.anyPage) {
      checkLanding(from, live.page.url());
      checkContent(await live.signs(), live.page.url(), { found: view.length ? 'items' : 'nothing' });
    }
    const isAnotherPage = this.#log.isAnotherPage(view);
    if (isAnotherPage) {
      this.#log.turnPage();
      await live.rewind(watched);
      await live.settle(watched, 'brief');
      view = await options.read();
    }
    const before = this.#log.rows.length;
    const added = this.#log.add(view);
    // What a list that recycles its rows has loaded is drawn only when it is scrolled to.
    if (!added.length && this.#log.recycles && !(await this.#scrollToEnd())) return false;
    if (this.#log.rows.length === before) return this.#stopUnchanged(button, view.length > 0);
    if (this.#repeats(added, isAnotherPage)) return false;
    this.#clicks++;
    this.#loads++;
    return true;
  }

  /** Past its end, a site may send its last batch again, or its first. That batch is dropped. */
  #repeats(added: Row[], isPage = false): boolean {
    const digest = digestOf(added);
    // One value, or a run of the same, may well come twice.
    const isTelling = new Set(added.flatMap((row) => Object.values(row).map(digestOf))).size > 1;
    const isRepeat = added.length > 0 && this.#batches.has(digest) && (isTelling || isPage);
    this.#batches.add(digest);
    if (!isRepeat) return false;
    this.#log.rows.length -= added.length;
    this.options.note(
      'empty',
      `it repeats earlier records, so the list is taken to end after ${this.#log.rows.length}`,
    );
    return true;
  }

  async #stopUnchanged(button: NamedRule, hasRows: boolean): Promise<false> {
    const { live, options } = this;
    // Some lists learn of their end only by asking for more, and then take the button away.
    const left = (await live.nextControls(button)).button;
    if (!left || (left.idle && !this.#clicks)) return false;
    const what = `a click on ${quote(button.rule.name)} ${hasRows ? 'brings no further records' : 'leaves no records'}`;
    if (this.#clicks) options.note('empty', `${what}, so the list is taken to end after ${this.#log.rows.length}`);
    else options.note('failed', `${what}. Check that the rule finds the right button`);
    return false;
  }

  #stopAtLimit(): false {
    const { maxLoads, note } = this.options;
    const where = `${counted(maxLoads ?? DEFAULT_LOADS, 'load')} and ${counted(this.#log.rows.length, 'record')}`;
    note(
      maxLoads === undefined ? 'failed' : 'skipped',
      `its list goes on after ${where}. To read more, raise --max-loads`,
    );
    return false;
  }
}

// Looks for an option in a list that may be virtual, filtered or still loading.
import type { Option } from '../../injected/widgets/options.js';
import { matchOption, noSuchOption } from './options.js';
import { open, OPEN_MS } from './popup.js';
import { ask, eventually, listIn, typedIn, type Widget } from './widget.js';

/** How long a list that says it is loading may take. */
const LOADING_MS = 30_000;
/** A list that loads more as it is scrolled may have no end. */
const MAX_PAGES = 500;

/** Leaves the option on show, in a list that was open to begin with. */
export async function findOption(widget: Widget, wanted: string): Promise<Option> {
  const seen: string[] = [];
  let found: Option | undefined;
  const look = async (): Promise<boolean> => {
    const { options } = await listIn(widget);
    seen.push(...options.map(({ text }) => text).filter((text) => !seen.includes(text)));
    return !!(found = matchOption(widget, options, wanted));
  };
  const scan = async (): Promise<boolean> => {
    await ask(widget.frame, 'scrollList', widget.field, 'top');
    for (let page = 0; page < MAX_PAGES && !(await look()); page++)
      if (!(await ask(widget.frame, 'scrollList', widget.field, 'next'))) break;
    return !!found;
  };
  const wait = async (): Promise<boolean> => {
    if (!(await eventually(look))) await eventually(async () => !(await listIn(widget)).busy, LOADING_MS);
    return !!found || scan();
  };
  // The widget may filter by something other than the text that it shows.
  const scanUnfiltered = async (): Promise<boolean> => {
    await widget.control.fill('');
    await open(widget);
    await eventually(async () => (await listIn(widget)).options.length > 0, OPEN_MS);
    return scan();
  };
  if (await look()) return found!;
  if (widget.takesText) {
    const typed = await typedIn(widget);
    await widget.control.fill(wanted);
    if (await eventually(look, OPEN_MS)) return found!;
    if (!(await listIn(widget)).busy && (await scanUnfiltered())) return found!;
    await widget.control.fill(wanted);
    if ((await wait()) || (await scanUnfiltered())) return found!;
    await widget.control.fill(typed ?? '');
  } else if ((await scan()) || (await wait())) return found!;
  throw noSuchOption(widget, wanted, seen);
}

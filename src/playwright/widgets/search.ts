// Looks for an option in a list that may be virtual, filtered or still loading.
import type { Option } from '../../injected/widgets/options.js';
import { isShortFor, matchOption, noSuchOption } from './options.js';
import { open, OPEN_MS } from './popup.js';
import { ask, eventually, listIn, partOf, typedIn, type Widget } from './widget.js';

/** How long a list that says it is loading may take. */
const LOADING_MS = 30_000;
/** A list that loads more as it is scrolled may have no end. */
const MAX_PAGES = 500;

/** Leaves the option on show, in a list that was open to begin with. */
export async function findOption(widget: Widget, wanted: string): Promise<Option> {
  const seen: string[] = [];
  const filter = widget.takesText ? widget.control : await partOf(widget, 'search');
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
  const filterBy = async (text: string): Promise<void> => {
    await filter!.fill(text);
    // Many lists filter when a key is let go.
    await filter!.press('End');
  };
  // The widget may filter by something other than the text that it shows.
  const scanUnfiltered = async (): Promise<boolean> => {
    await filterBy('');
    await open(widget);
    await eventually(async () => (await listIn(widget)).options.length > 0, OPEN_MS);
    return scan();
  };
  if (await look()) return found!;
  if (filter) {
    const typed = widget.takesText ? await typedIn(widget) : '';
    await filterBy(wanted);
    if (await eventually(look, OPEN_MS)) return found!;
    if (!(await listIn(widget)).busy && (await scanUnfiltered())) return found!;
    await filterBy(wanted);
    if ((await wait()) || (await scanUnfiltered())) return found!;
    await filterBy(typed ?? '');
  } else if ((await scan()) || (await wait())) return found!;
  // A hint may be left off only once it is sure that no option has just this text.
  const [short, another] = (await listIn(widget)).options.filter(
    (option) => !option.disabled && isShortFor(option, wanted),
  );
  if (short && !another) return short;
  throw noSuchOption(widget, wanted, seen);
}

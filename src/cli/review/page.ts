// The review page: a card for each heal, and for each rule that has proposals. It needs no script.
import { escapeUTF8 as escape } from 'entities';
import { sureness } from '../../project/heals/heal.js';
import { counted } from '../../rule/error.js';
import type { ShownHeal } from './changes.js';
import { STYLES } from './styles.js';

export interface Card {
  /** One heal, or the proposals for one rule. */
  options: ShownHeal[];
  accepted?: ShownHeal;
  isRejected?: boolean;
}

export function reviewPage(cards: Card[], isFinished = false): string {
  const body = isFinished
    ? '<p class="lead">The review is finished. You can close this tab.</p>'
    : `<p class="lead">Accept a change to write it into its file. A rule then finds both the old element and the new; a step gets the new words.</p>
      ${cards.map(cardOf).join('')}
      <form method="post" id="finish" tabindex="-1"><button name="finish">Finish</button></form>`;
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
    <title>Review changes · Likewise</title><style>${STYLES}</style>
    <header><h1>Review changes</h1><p role="status">${summaryOf(cards)}</p></header><main>${body}</main></html>`;
}

export function summaryOf(cards: Card[]): string {
  const accepted = cards.filter((card) => card.accepted).length;
  const rejected = cards.filter((card) => card.isRejected).length;
  return `${accepted} accepted, ${rejected} rejected, ${cards.length - accepted - rejected} undecided`;
}

function cardOf({ options, accepted, isRejected }: Card, place: number): string {
  const { name, recorded, url, tests, candidate, file } = accepted ?? options[0]!;
  const [state, note] = accepted
    ? [
        'Accepted',
        `Now ${escape(accepted.found)}. It is in ${file ? `<code>${escape(file)}</code>` : 'its file already'}.`,
      ]
    : isRejected
      ? ['Rejected', 'Nothing is changed.']
      : candidate
        ? ['Proposed', 'No candidate was sure enough, so the step failed.']
        : ['Healed', 'The test went on with this element.'];
  const details = `<dl>
      <dt>Recorded</dt><dd>${escape(recorded)}</dd>
      <dt>Page</dt><dd>${escape(url)}</dd>
      <dt>${tests.length > 1 ? counted(tests.length, 'test') : 'Test'}</dt><dd>${escape(tests[0]!)}${tests.length > 1 ? ', …' : ''}</dd>
    </dl>
    <form method="post"><input type="hidden" name="card" value="${place}">
      ${options.map((option, i) => optionOf(option, i, options.length)).join('')}
    </form>`;
  return `<article id="card-${place}" tabindex="-1" aria-labelledby="name-${place}">
    <h2><span id="name-${place}">${escape(name)}</span> <span class="state ${state.toLowerCase()}">${state}</span></h2>
    <p class="note">${note}</p>${accepted || isRejected ? '' : details}</article>`;
}

function optionOf(
  { found, confidence, reasons, picture, obstacle, diff, file }: ShownHeal,
  place: number,
  count: number,
): string {
  const image = picture
    ? `<img src="data:image/png;base64,${picture}" alt="The page around ${escape(found)}, which is tinted">`
    : '<p>No picture was taken.</p>';
  const accept = `<button class="accept" name="accept" value="${place}">Accept${count > 1 ? ` candidate ${place + 1}` : ''}</button>`;
  const reject = `<button name="reject">Reject${count > 1 ? ' all' : ''}</button>`;
  return `<section><figure>${image}</figure><div>
      <p class="label">${count > 1 ? `Candidate ${place + 1}` : 'There now'} · ${sureness(confidence)}</p>
      <h3>${escape(found)}</h3>
      <ul>${reasons.map((reason) => `<li>${escape(reason)}</li>`).join('')}</ul>
      ${obstacle ? `<p class="obstacle">It cannot be written. ${escape(obstacle)}</p>` : ''}
      <p class="actions">${obstacle ? '' : accept}${count > 1 ? '' : reject}</p>
    </div>${diff ? `<details><summary>Change to ${escape(file!)}</summary><pre>${diffOf(diff)}</pre></details>` : ''}</section>
    ${count > 1 && place === count - 1 ? `<p class="actions last">${reject}</p>` : ''}`;
}

function diffOf(diff: string): string {
  const tagOf = (line: string): string => (line.startsWith('+') ? 'ins' : line.startsWith('-') ? 'del' : 'span');
  return diff
    .trimEnd()
    .split('\n')
    .slice(2)
    .map((line) => `<${tagOf(line)}>${escape(line)}</${tagOf(line)}>`)
    .join('');
}

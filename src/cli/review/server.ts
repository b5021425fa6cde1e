// Serves the review page to this machine alone, and carries out what is decided there.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { HealRecord } from '../../project/heals/heal.js';
import { forgetHeal } from '../../project/heals/journal.js';
import { planHeals, type PlannedHeal, type PlanOptions } from '../../project/heals/plan.js';
import { byRule, withDiff } from './changes.js';
import { reviewPage, summaryOf, type Card } from './page.js';

const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': "default-src 'none'; img-src data:; style-src 'unsafe-inline'; form-action 'self'",
  'cache-control': 'no-store',
};

/** Ends when the person finishes the review. */
export async function serveReview(
  records: HealRecord[],
  { open, ...project }: PlanOptions & { open: boolean },
): Promise<void> {
  const planned = await Promise.all((await planHeals(records, { ...project, writes: () => false })).map(withDiff));
  const groups = [
    ...planned.filter(({ candidate }) => !candidate).map((heal) => [heal]),
    ...byRule(planned.filter(({ candidate }) => candidate)),
  ];
  const cards = groups.map((options): Card => ({
    options,
    accepted: options.find(({ status }) => status === 'written'),
  }));
  // Other pages in the same browser cannot guess this path.
  const path = `/${randomBytes(16).toString('hex')}`;

  const respond = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    if (request.url?.split('?')[0] !== path) return void response.writeHead(404).end();
    if (request.method !== 'POST') return void response.writeHead(200, HEADERS).end(reviewPage(cards));
    const form = new URLSearchParams(await text(request));
    if (form.has('finish'))
      return void response.writeHead(200, HEADERS).end(reviewPage(cards, true), () => {
        server.close();
        server.closeAllConnections();
      });
    const place = Number(form.get('card') ?? NaN);
    if (cards[place]) await decide(cards[place], form.get('accept'), records, project);
    const next = cards.findIndex((card, i) => i >= place && !card.accepted && !card.isRejected);
    // A new query makes the browser load the page again, and the fragment moves the focus.
    response.writeHead(303, { location: `${path}?after=${place}#${next < 0 ? 'finish' : `card-${next}`}` }).end();
  };
  const server = createServer((request, response) => {
    respond(request, response).catch((error: Error) =>
      response.writeHead(500, { 'content-type': 'text/plain; charset=utf-8' }).end(error.message),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`;
  console.log(
    `Review the changes at ${address}\nChoose Finish there, or press Ctrl+C. Each decision is saved at once.`,
  );
  // Where no browser opens, the printed address serves.
  if (open) await (await import('open')).default(address).catch(() => {});
  await once(server, 'close');
  console.log(summaryOf(cards));
}

/** `accepted` is the place of the chosen option. Without one, all are rejected. */
async function decide(card: Card, accepted: string | null, records: HealRecord[], project: PlanOptions): Promise<void> {
  if (card.accepted || card.isRejected) return;
  if (accepted === null) {
    for (const option of card.options) forgetHeal(project.root, option);
    card.isRejected = true;
    return;
  }
  const option = card.options[Number(accepted)];
  const writes = ({ name, found, candidate }: PlannedHeal): boolean =>
    name === option?.name && found === option.found && candidate === option.candidate;
  const outcome = (await planHeals(records, { ...project, writes })).find(writes);
  if (outcome?.status === 'written') card.accepted = option;
  else if (option) option.obstacle = outcome?.obstacle;
}

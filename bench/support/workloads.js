// Work without a browser that comes in any size. `prepare` gives the work, which returns how many things it handled.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { find, parseHtml } from '../../dist/esm/entries/dom.js';
import { openScraper } from '../../dist/esm/entries/scrape.js';
import { products, shopPage } from './shop.js';

export const WORKLOADS = {
  '1,000 to 10,000 elements, parse, learn and extract records': {
    size: 100,
    prepare(cards) {
      const [html, examples] = [shopPage(cards), products(2)];
      return async () => {
        const [scraper, document] = [openScraper(), parseHtml(html)];
        await scraper.learn(document, 'toys', { examples });
        return (await scraper.extract(document, 'toys')).length;
      };
    },
  },

  '10 to 100 examples, learn a list': {
    size: 10,
    prepare(count) {
      const document = parseHtml(shopPage(100));
      const examples = find('//h3', document).slice(0, count);
      return async () => {
        const scraper = openScraper();
        await scraper.learn(document, 'titles', { kind: 'list', examples });
        const titles = await scraper.extract(document, 'titles');
        return examples.filter(({ textContent }) => titles.includes(textContent)).length;
      };
    },
  },

  '100 to 1,000 rules, open the folder and use each': {
    size: 100,
    async prepare(count, dir) {
      const document = parseHtml(shopPage(1));
      const rule = await openScraper().learn(document, 'Pay', {
        kind: 'element',
        examples: find('#checkout', document),
      });
      const names = Array.from({ length: count }, (_, i) => `pay-${i}`);
      mkdirSync(`${dir}/rules`, { recursive: true });
      for (const name of names) writeFileSync(`${dir}/rules/${name}.json`, JSON.stringify({ ...rule, name }));
      let runs = 0;
      return async () => {
        // A process parses each file once, so every run opens the folder by a new path.
        const link = `${dir}/run-${++runs}`;
        symlinkSync(`${dir}/rules`, link, 'junction');
        const scraper = openScraper({ dir: link });
        let found = 0;
        for (const name of names) if ((await scraper.extract(document, name)) === 'Check out') found++;
        return found;
      };
    },
  },
};

// `likewise simplify`: shortens or generalizes XPath and CSS, and shows what it finds in a file.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Command, Option } from 'commander';
import { loadConfig } from '../../project/config.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { decodeUnicode } from '../../rule/json.js';
import { readBytes } from '../../project/files.js';
import { repeated } from '../options.js';
import { printJson } from '../print.js';

interface Options {
  generalize?: boolean;
  not?: string[];
  in?: string;
  attributeValue?: string;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  likewise simplify "//form[@id='profile']//input | //form[@id='profile']//select"
  likewise simplify --generalize "//a[@id='123']" "//a[@id='456']"
  likewise simplify "form .price" --in page.html
  likewise simplify --attribute-value "user-email" --in page.html`;

export const command = new Command('simplify')
  .description('Shorten an XPath union without changing what it selects, or learn from its branches.')
  .argument('[selectors...]', 'XPath or CSS; "-" reads one from standard input')
  .option('--generalize', 'learn one wider path from the branches')
  .addOption(
    new Option('--not <selector>', 'a counter-example; implies --generalize; may be repeated')
      .argParser(repeated)
      .implies({ generalize: true }),
  )
  .option('--in <file>', "also print each element found in this HTML or XML file, with each step's attributes")
  .addOption(
    new Option('--attribute-value <value>', 'find the elements that have this value in any attribute').conflicts(
      'generalize',
    ),
  )
  .option('--json', 'print JSON')
  .addHelpText('after', EXAMPLES)
  .action(async (given: string[], options: Options, self: Command) => {
    const { attributeValue, not } = options;
    if (!given.length === (attributeValue === undefined))
      self.error('error: give either selectors or --attribute-value');
    const { xpathLiteral } = await import('../../rule/to-xpath.js');
    const { simplify } = await import('../../xpath/simplify.js');
    const { shortenXPath } = await import('../../xpath/factor.js');
    const { parseDocument } = await import('../../document/parse.js');
    const { evaluate } = await import('../../xpath/evaluate.js');
    const { fullPath } = await import('../../xpath/full-path.js');
    const selectors =
      attributeValue === undefined
        ? given.map((selector) => (selector === '-' ? decodeUnicode(readFileSync(0)).trim() : selector))
        : [`//*[@*=${xpathLiteral(attributeValue)}]`];
    const xpath = options.generalize
      ? String(simplify(selectors, { not, costs: loadConfig().costs }))
      : shortenXPath(selectors);
    const document = options.in && parseDocument(readBytes(options.in), { url: pathToFileURL(options.in).href });
    const found = document ? evaluate<Node[]>(xpath, document) : undefined;
    if (found && !Array.isArray(found))
      throw new LikewiseError(`${xpath} gives a value, and --in lists nodes. Give a path.`);
    const paths = found?.map(fullPath);
    if (options.json) printJson({ xpath, found: paths });
    else console.log([xpath, ...(paths ?? []).map((path) => `  ${path}`)].join('\n'));
    if (paths?.length === 0) throw new LikewiseError(`It finds nothing in ${quote(options.in!)}.`);
  });

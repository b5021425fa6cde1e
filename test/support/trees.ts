import fc from 'fast-check';

/** Names that HTML nests freely, so that the markup is the tree. */
export const tag = fc.constantFrom('div', 'span', 'section');
export const word = fc.constantFrom('x', 'y', 'x y', 'x-y', 'X', "it's", `"both" '`, '');

const escape = (text) => text.replaceAll('"', '&quot;');

const element = (depth) =>
  fc
    .tuple(
      tag,
      fc.dictionary(fc.constantFrom('class', 'title', 'lang'), word, { maxKeys: 2 }),
      fc.array(depth ? fc.oneof({ arbitrary: element(depth - 1), weight: 3 }, word) : word, {
        maxLength: depth ? 5 : 1,
      }),
    )
    .map(([name, attributes, children]) => {
      const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(value)}"`);
      return `<${name}${written.join('')}>${children.join('')}</${name}>`;
    });

/** A page of a few hundred elements with few distinct names, so that random selectors find some and not all. */
export function randomPage(seed) {
  let id = 0;
  const body = fc.sample(element(3), { seed, numRuns: 12 }).join('');
  return `<!doctype html><html id="html"><head id="head"></head><body id="body">${body.replace(/<\w+/g, (start) => `${start} id="e${id++}"`)}`;
}

/** The ids of the nodes that the browser's own XPath 1.0 finds, for each expression. */
export function nativeIds(page, xpaths) {
  return page.evaluate(
    (all) =>
      all.map((xpath) => {
        const found = document.evaluate(xpath, document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
        const idOf = (node) => node.id ?? `${(node.ownerElement ?? node.parentNode)?.id}/${node.nodeName}`;
        return Array.from({ length: found.snapshotLength }, (_, i) => idOf(found.snapshotItem(i)));
      }),
    xpaths,
  );
}

export const idsOf = (elements) => elements.map((element) => element.id);

import { describe, expect, test } from 'vitest';
import { day, each, NAMES, POSTS, rent, RENTS, taught, USERS } from './cottages.js';

const changed = (rows, at: number, change) => rows.with(at, { ...rows[at], ...change });
const everyThird = (change) => RENTS.map((row, i) => (i % 3 === 1 ? { ...row, ...change } : row));
const byline = (i: number) => `<div class="head"><a class="user">${USERS[i]}</a> <time>${day(i)}</time></div>`;
const replies = (i: number) =>
  i > 7
    ? ''
    : `<ul><li class="comment">${byline(i)}<p>Hi</p>${i % 4 < 3 ? replies(i + 1) : ''}</li></ul>${i % 4 ? '' : replies(i + 4)}`;
const rows = (from?: number, to?: number) => each((name, i) => `<tr><td>${name}<td>${rent(i)}`, from, to);
const HEAD = '<tr><th>Name<th>Rent';

const lists = {
  'sections, and a footer that is built alike': [
    [0, 3, 6]
      .map(
        (at) =>
          `<section id="s${at}"><h2>Area</h2><div><ul>${each((name, i) => `<li><a>${name}</a> <em>${rent(i)}</em>`, at, at + 3)}</ul></div></section>`,
      )
      .join('') + '<footer><ul><li><a>Help</a> <em>new</em></ul></footer>',
    RENTS,
  ],
  'tables with the same headings, and one with others': [
    `<div class="now"><table>${HEAD}${rows(0, 4)}</table></div><div class="later"><table>${HEAD}${rows(4)}</table></div>` +
      '<table><tr><th>Extra<th>Fee<tr><td>Dog<td>£5.00<tr><td>Cot<td>£4.00</table>',
    RENTS,
  ],
  'a table that goes on without its headings': [
    `<table>${HEAD}${rows(0, 4)}</table><hr><table>${rows(4)}</table>`,
    RENTS,
  ],
  'a lead item': [
    `<main><div class="hero"><h2 class="name">${NAMES[0]}</h2><div><p class="cost">${rent(0)}</p></div></div>` +
      `<ol>${each((name, i) => `<li><h3 class="name">${name}</h3><span class="cost">${rent(i)}</span>`, 1)}</ol></main>`,
    RENTS,
  ],
  'stripes that both examples share': [
    each((_, i) => `<div class="post ${(i % 7) % 2 ? 'dark' : 'pale'}">${byline(i)}</div>`),
    POSTS,
  ],
  'replies to replies': [replies(0), POSTS],
  'a quoted post is no record': [
    each(
      (_, i) =>
        `<div class="post">${byline(i)}<div class="body">${i % 3 === 2 ? `<blockquote>${byline(i - 1)}</blockquote>` : ''}Yes</div></div>`,
    ),
    POSTS,
  ],
  'a header that repeats the first record': [
    `<p>Started by <a class="user">${USERS[0]}</a>, <span class="date">${day(0)}</span></p>` +
      each(
        (_, i) =>
          `<article><aside><h4><a class="user">${USERS[i]}</a></h4></aside><div><header><span class="date">${day(i)}</span></header></div></article>`,
      ),
    POSTS,
  ],
  'an advert between posts': [
    `<div id="thread">${each((_, i) => `<div class="post">${byline(i)}<div class="body"><p>Hi</p><a class="quote">Quote</a></div></div>${i === 2 ? '<div class="post"><span class="user">Sponsor</span><ins>Buy now</ins></div>' : ''}`)}</div>`,
    POSTS,
  ],
  'unmarked headings, titles of groups and a total': [
    `<table><tr bgcolor="gray"><td>Name<td>Rent${rows(0, 4)}<tr><td colspan=2><b>North</b>${rows(4)}<tfoot><tr><td>Total<td>£900.00</table>`,
    RENTS,
  ],
  'titles in the first column': [
    `<table><tr><th>Day<th>Guest<th>Town${each((_, i) => `${i % 4 ? '' : `<tr><td>${i ? 'Late' : 'Early'}<td>&nbsp;<td>`}<tr><td>${day(i)}<td>${USERS[i]}<td>Ely`)}</table>`,
    POSTS,
  ],
  'an advert that is built like a post, and comes again': [
    each(
      (_, i) =>
        `<div class="post">${byline(i)}<div class="body">Hi</div><a class="quote">Quote</a></div>${i % 4 === 1 ? '<div class="post"><div class="head"><a class="user">Advert</a> <time>Today</time></div><div class="body"><ins></ins></div></div>' : ''}`,
    ),
    POSTS,
  ],
  'paragraphs between rules': [
    `<div>${each((name, i) => `<p>${name}</p><p>${rent(i)}</p>${i % 3 ? '' : '<p>Pets welcome</p>'}<hr>`)}</div>`,
    RENTS,
  ],
  'rows of facts that repeat': [
    `<table>${each((name, i) => `<tr><td>Name<td>${name}<tr><td>Rent<td>${rent(i)}<tr><td>Beds<td>2`)}</table>`,
    RENTS,
  ],
  'bare text after links': [
    `<pre>${each((name, i) => `<a href="/${i}">plan</a> 0${i + 1}/05/2022 ${name}\n  Rent: ${rent(i)}\n`)}</pre>`,
    RENTS,
  ],
  'a record in each column': [
    `<table><tr><th></th>${each((name) => `<th>${name}`)}<tr><th>Beds${each((_, i) => `<td>${(i % 3) + 1}`)}<tr><th>Rent${each((_, i) => `<td>${rent(i)}`)}</table>`,
    RENTS,
  ],
};

const fields = {
  'a text of several paragraphs': [
    each(
      (name, i) =>
        `<div class="let"><h3>${name}</h3><div class="about"><p>Sleeps ${i}.</p>${i === 4 ? '<p>No pets.</p>' : ''}</div></div>`,
    ),
    NAMES.map((name, i) => ({ name, about: `Sleeps ${i}.${i === 4 ? ' No pets.' : ''}` })),
  ],
  'a value that the example has twice': [
    `<ul>${each((name, i) => `<li><h3>${name}</h3><span class="rent">${rent(i)}</span>${i % 2 ? '' : `<p>Winter: ${i ? '£3.00' : rent(0)}</p>`}`)}</ul>`,
    RENTS,
  ],
  'another class on one value': [
    `<ul>${each((name, i) => `<li><h3>${name}</h3><span class="${i === 3 ? 'offer' : 'rent'}">${rent(i)}</span>`)}</ul>`,
    RENTS,
  ],
  'a guest who has no link': [
    each(
      (_, i) =>
        `<div class="post"><div class="side">${i === 3 ? '<span class="guest">' : '<a class="member">'}${USERS[i]}</a></div><time>${day(i)}</time></div>`,
    ),
    POSTS,
  ],
  'a number before the caption': [
    each((_, i) => `<div class="post"><b>${USERS[i]}</b><p>No. ${i + 1}, sent: ${day(i)}</p></div>`),
    POSTS,
  ],
  'a neighbour that two examples share': [
    `<table>${each((name, i) => `<tr><td>${name}<td>${i % 7 ? USERS[i] : 'Agency'}<td>${rent(i)}`)}</table>`,
    RENTS,
  ],
  'a comma inside a value': [
    `<ul>${each((name, i) => `<li><a>${name}${i === 3 ? ', Lower Lane' : ''}, ${rent(i)}</a>`)}</ul>`,
    changed(RENTS, 3, { name: 'Quarry View, Lower Lane' }),
  ],
  'a dash inside a value': [
    `<ul>${each((name, i) => `<li><b>${name}</b> <i>(K${i}${i === 3 ? '-2' : ''} - Open)</i>`)}</ul>`,
    NAMES.map((name, i) => ({ name, key: `K${i}${i === 3 ? '-2' : ''}` })),
  ],
  'a name that ends like the mark after it': [
    each((_, i) => `<div class="post"><p>Posted by ${i === 2 ? 'Simon' : USERS[i]} on ${day(i)} in News</p></div>`),
    changed(POSTS, 2, { who: 'Simon' }),
  ],
  'a comma on either side of a tag': [
    `<ul>${each((name, i) => `<li>${i % 3 === 1 ? `<b>${name}</b>, ` : `<b>${name}, </b>`}${rent(i)} (weekly)`)}</ul>`,
    RENTS,
  ],
  'two links in one cell': [
    `<table>${each((name, i) => `<tr><td>${name}<td><a>2${i}-100</a>${i === 4 ? ', <a>29-101</a>' : ''}`)}</table>`,
    NAMES.map((name, i) => ({ name, ref: `2${i}-100${i === 4 ? ', 29-101' : ''}` })),
  ],
  'a shortened title': [
    each(
      (name, i) =>
        `<div class="let"><h3><a title="${name}">${i % 7 ? `${name.slice(0, 6)}...` : name}</a></h3><p>${rent(i)}</p></div>`,
    ),
    RENTS,
  ],
  'images that load late': [
    each(
      (name, i) =>
        `<div class="let"><img src="${i < 2 ? `/p/${i}.png` : '/wait.png'}" data-lazy-src="/p/${i}.png"><h3>${name}</h3></div>`,
    ),
    NAMES.map((name, i) => ({ name, photo: `/p/${i}.png` })),
  ],
  'an absent price takes no neighbour': [
    `<ul>${each((name, i) => `<li><h3>${name}</h3>${i % 3 === 1 && i < 7 ? '<span class="gone">Let</span>' : `<span class="rent">${rent(i)}</span>`}<span class="fee">£2.00</span>`)}</ul>`,
    everyThird({ rent: null }).with(7, RENTS[7]!),
  ],
  'an absent name takes no other words': [
    `<ul>${each((name, i) => `<li><h3>${name}</h3>${i === 2 ? '' : `<span class="host">${USERS[i]}</span>`}<a>Book now</a>`)}</ul>`,
    NAMES.map((name, i) => ({ name, host: i === 2 ? null : USERS[i] })),
  ],
  'an empty cell takes no other': [
    `<table>${each((name, i) => `<tr><td>${name}<td>${i === 2 ? '' : rent(i)}<td>£2.00`)}</table>`,
    changed(RENTS, 2, { rent: null }),
  ],
  'words under the heading of figures': [
    `<table>${HEAD}${each((name, i) => `<tr><td>${name}<td>${i === 3 ? 'On request' : rent(i)}`)}</table>`,
    changed(RENTS, 3, { rent: 'On request' }),
  ],
};

describe.each([
  ['the first record', (all) => [all[0]]],
  ['the first and the last', (all) => [all[0], all.at(-1)]],
])('from %s, with no doubt', (_, pick) => {
  test.for(Object.entries({ ...lists, ...fields }))('%s', async ([, [body, wanted]]) => {
    const { read } = await taught(body as string, pick(wanted));
    expect(await read()).toMatchObject({ data: wanted, doubts: [] });
  });
});

test('a page about one thing stays one record beside its recommendations', async () => {
  const cards = each(
    (name, i) => `<div class="card"><h3 class="name">${name}</h3><p class="rent">${rent(i)}</p></div>`,
    1,
  );
  const { read } = await taught(
    `<div id="main"><h1 class="name">${NAMES[0]}</h1><p class="rent">${rent(0)}</p></div><div>${cards}</div>`,
    [RENTS[0]],
  );
  expect(await read()).toMatchObject({ data: [RENTS[0]], doubts: [] });
});

test('a name that is a link on this page may be bare text on the next', async () => {
  const posts = (guest: number) =>
    each(
      (_, i) =>
        `<div class="post"><p class="by">${i === guest ? USERS[i] : `<a class="member">${USERS[i]}</a>`}</p><time>${day(i)}</time></div>`,
    );
  const { read } = await taught(posts(-1), [POSTS[0]]);
  expect(await read(posts(3))).toMatchObject({ data: POSTS, doubts: [] });
});

test('a pager that only a later page has is no record', async () => {
  const table = (pager: string) =>
    `<table id="lets">${pager}${each((name, i) => `<tr><td><a>${name}</a><td>${rent(i)}<td>Ely`)}</table>`;
  const { read } = await taught(table(''), [RENTS[0]]);
  expect((await read(table('<tr><td colspan=3><table><tr><td>1<td><a>2</a></table>'))).data).toEqual(RENTS);
});

test('the records of columns go by the labels of their rows', async () => {
  const table = (...lines: string[]) =>
    `<table class="compare"><tr><td>Name${each((name) => `<td>${name}`, 0, 3)}${lines.join('')}</table>`;
  const [rents, fees] = [
    `<tr><td>Rent${each((_, i) => `<td>${rent(i)}`, 0, 3)}`,
    `<tr><td>Fee${'<td>£2.00'.repeat(3)}`,
  ];
  const { read } = await taught(table(rents, fees), RENTS.slice(0, 2));
  expect((await read(table(fees, rents))).data).toEqual(RENTS.slice(0, 3));
});

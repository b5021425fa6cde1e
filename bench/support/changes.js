// Seeded changes to an account page, each made on a cheerio document.

const REWORDED = {
  'Save changes': 'Save',
  Cancel: 'Discard',
  'Delete account': 'Delete my account',
  'Export data': 'Export',
  Orders: 'Your orders',
  Invoices: 'Billing',
  Addresses: 'Address book',
  'Wish list': 'Wishlist',
  Support: 'Help',
  Returns: 'Returns and refunds',
  'Sign out': 'Log out',
  'First name': 'Given name',
  'Last name': 'Surname',
  Email: 'E-mail address',
  Phone: 'Phone number',
  Company: 'Company name',
  Street: 'Street address',
  City: 'Town or city',
  Postcode: 'Postal code',
  Edit: 'Edit details',
  Buy: 'Buy now',
};
const NEW_ITEMS = {
  li: '<li><a class="nav-link" href="/news">News</a></li>',
  tr: `<tr class="customer"><td>Heath Puzzles</td><td>Active</td>
    <td><button class="edit">Edit</button> <button class="remove">Remove</button></td></tr>`,
  button: '<button type="button" class="button">Preview</button>',
  field: '<div class="field"><div class="caption">Nickname</div><input class="control"></div>',
  card: `<div class="card"><h3 class="title">Woven basket</h3>
    <span class="price">$7.00</span> <button class="buy">Buy</button></div>`,
};

const SINGLE = {
  'items inserted': insert,
  'items reordered': reorder,
  'wrappers added': wrap,
  'controls reworded': reword,
  'classes and ids regenerated': rename,
  'buttons become links': retag,
};

export const CHANGES = {
  none() {},
  ...SINGLE,
  'three of those at once'($, random) {
    const chosen = random.shuffled(Object.values(SINGLE)).slice(0, 3);
    for (const change of Object.values(SINGLE)) if (chosen.includes(change)) change($, random);
  },
  'target removed': remove,
};

function insert($, random) {
  for (const list of $('[data-list]')) {
    const item = random.pick($(list).children().toArray());
    $(item).before(NEW_ITEMS[item.tagName] ?? NEW_ITEMS[item.attribs.class]);
  }
}

function reorder($, random) {
  for (const list of $('[data-list]')) $(list).append(random.shuffled($(list).children().toArray()));
}

function wrap($, random) {
  for (const element of $('nav, form, section, table, input, button, h3'))
    if (random.chance(0.5)) $(element).wrap('<div class="box"></div>');
}

function rename($, random) {
  const names = {};
  for (const attribute of ['class', 'id'])
    for (const { attribs } of $(`[${attribute}]`))
      attribs[attribute] = names[attribs[attribute]] ??= `css-${random.token()}`;
}

function reword($, random) {
  const chosen = Object.fromEntries(Object.entries(REWORDED).filter(() => random.chance(0.7)));
  for (const node of $('a, button, .caption, label').contents())
    if (node.type === 'text') node.data = chosen[node.data.trim()] ?? node.data;
  for (const { attribs } of $('[placeholder]'))
    attribs.placeholder = chosen[attribs.placeholder] ?? attribs.placeholder;
}

function retag($) {
  for (const button of $('button')) {
    button.tagName = 'a';
    $(button).removeAttr('type').attr('href', '#');
  }
}

/** Each target goes with its row, card or caption, and its neighbours move up. */
function remove($) {
  $('[data-target]').closest('[data-list] > *').remove();
}

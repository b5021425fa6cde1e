// What differs between the two releases. The second renames classes and ids, rewords buttons and moves things about.

const RENAMED = {
  masthead: 'app-bar',
  products: 'shelf',
  product: 'tile',
  'product-name': 'tile-title',
  price: 'tile-amount',
  buy: 'cta',
  pager: 'pagination',
  panel: 'surface',
  row: 'form-item',
  caption: 'form-item-text',
  primary: 'btn-solid',
  'sign-in': 'login-submit',
  'save-profile': 'profile-submit',
  checkout: 'cart-checkout',
  'cart-total': 'summary-total',
  'post-body': 'story-content',
  'author-bio': 'story-byline',
};

const REWORDED = { 'Sign in': 'Log in', 'Save changes': 'Save', Checkout: 'Check out' };

/** `named` gives a class or an id, and `say` the text of a button. */
export const RELEASES = {
  1: { redesigned: false, named: (name) => name, say: (words) => words },
  2: { redesigned: true, named: (name) => RENAMED[name] ?? name, say: (words) => REWORDED[words] ?? words },
};

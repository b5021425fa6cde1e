// What the demo site sells, where, and to whom.

/** The demo's one account. */
export const ACCOUNT = { email: 'buyer@example.com', password: 'spinning-top-42' };

export const REGIONS = [
  {
    code: 'au',
    name: 'Australia',
    tax: { caption: 'ABN', name: 'abn', digits: 11 },
    postcode: 'Postcode',
    states: ['New South Wales', 'Queensland', 'South Australia', 'Tasmania', 'Victoria', 'Western Australia'],
  },
  {
    code: 'us',
    name: 'United States',
    tax: { caption: 'EIN', name: 'ein', digits: 9 },
    postcode: 'ZIP code',
    states: ['California', 'Illinois', 'New York', 'Oregon', 'Texas', 'Vermont'],
  },
];

export const PRODUCTS = [
  ['Flubber', 12.5, 'blob', '5+', 'Stretches to a metre, bounces to the ceiling, never dries out.'],
  ['Spinning Top', 8, 'top', '3+', 'Turned from beech and balanced for a three-minute spin.'],
  ['Box Kite', 24, 'kite', '8+', 'Ripstop sails on a spruce frame, with 60 metres of line.'],
  ['Stacking Blocks', 29.9, 'blocks', '1+', 'Forty maple blocks, finished with plant-based paint.'],
  ['Bottle Rocket', 18.5, 'rocket', '10+', 'Water, air and a bicycle pump send it thirty metres up.'],
  ['Pond Yacht', 36, 'boat', '6+', 'A weighted keel rights it after every gust.'],
  ['Glow Putty', 9.5, 'blob', '5+', 'A minute in the sun keeps it glowing for an hour.'],
  ['Humming Top', 14, 'top', '2+', 'Pump the handle and it sings a three-note chord.'],
  ['Stunt Kite', 42, 'kite', '12+', 'Two lines, tight loops, and a nose that survives landings.'],
  ['Alphabet Blocks', 24, 'blocks', '2+', 'Carved letters on two sides and animals on four.'],
  ['Stomp Rocket', 16, 'rocket', '4+', 'Three foam rockets and one very tough launch pad.'],
  ['Bath Tug', 7.5, 'boat', '1+', 'One sealed piece, so no water stays inside.'],
  ['Magnetic Slime', 15, 'blob', '8+', 'Creeps towards its magnet and slowly swallows it.'],
  ['Flip Top', 6, 'top', '4+', 'Spin it hard and it stands on its head.'],
  ['Pocket Kite', 11, 'kite', '5+', 'No frame at all, and folds to the size of an apple.'],
  ['Arch Builder', 33, 'blocks', '6+', 'Holds itself up once the keystone is in.'],
].map(([name, price, shape, age, summary], i) => ({
  name,
  price,
  shape,
  age,
  summary,
  slug: name.toLowerCase().replaceAll(' ', '-'),
  sku: `TB-${1040 + i * 7}`,
  hue: (150 + i * 67) % 360,
  carton: [12, 24, 6][i % 3],
  // Only some products have one, as in a real catalogue.
  warranty: price > 20 ? '2 years' : undefined,
}));

export function money(amount) {
  return `$${amount.toFixed(2)}`;
}

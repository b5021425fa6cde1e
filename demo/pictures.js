// Draws the demo site's pictures.
import { PRODUCTS } from './data.js';

const SHAPES = {
  blob: (dark, light) =>
    `<path d="M110 120c-18-30 8-78 48-78s44 26 54 44c14 24 4 44-24 46s-66 8-78-12z" fill="${dark}"/><ellipse cx="142" cy="66" rx="14" ry="8" transform="rotate(-30 142 66)" fill="${light}"/><circle cx="228" cy="126" r="8" fill="${dark}"/>`,
  top: (dark, light) =>
    `<rect x="155" y="26" width="10" height="34" rx="5" fill="${light}"/><path d="M112 80c0-34 96-34 96 0 0 16-32 36-48 58-16-22-48-42-48-58z" fill="${dark}"/><path d="M113 82q47 20 94 0" fill="none" stroke="#fff" stroke-width="7"/>`,
  kite: (dark, light) =>
    `<path d="M170 20l40 42-56 56-26-68z" fill="${dark}"/><path d="M170 20l-7 36-35-6zM163 56l47 6-56 56z" fill="${light}"/><path d="M154 118q-8 24-26 14t-28 8" fill="none" stroke="${dark}" stroke-width="3"/>`,
  blocks: (dark, light) =>
    `<rect x="114" y="90" width="44" height="44" rx="5" fill="${dark}"/><rect x="162" y="90" width="44" height="44" rx="5" fill="${light}"/><path d="M126 86l34-54 34 54z" fill="${dark}"/>`,
  rocket: (dark, light) =>
    `<path d="M144 86l-22 36h76l-22-36zM150 122l10 22 10-22z" fill="${light}"/><path d="M160 18c26 24 24 66 16 98h-32c-8-32-10-74 16-98z" fill="${dark}"/><circle cx="160" cy="62" r="9" fill="#fff"/>`,
  boat: (dark, light) =>
    `<path d="M164 22l44 78h-44z" fill="${light}"/><path d="M157 42v58h-36z" fill="#fff"/><path d="M106 106h110l-20 28h-72z" fill="${dark}"/>`,
};

const BUY = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40"><circle cx="20" cy="20" r="20" fill="#17594a"/><path d="M10 13h3l3 11h10l3-8H14" fill="none" stroke="#fff" stroke-width="2" stroke-linejoin="round"/><g fill="#fff"><circle cx="17" cy="28" r="1.7"/><circle cx="25" cy="28" r="1.7"/></g></svg>`;

export function picture(file) {
  const product = PRODUCTS.find(({ slug }) => file === `${slug}.svg`);
  if (!product) return BUY;
  const { hue, shape } = product;
  const drawing = SHAPES[shape](`hsl(${hue} 55% 45%)`, `hsl(${hue + 30} 75% 70%)`);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 320 160"><rect width="320" height="160" fill="hsl(${hue} 55% 91%)"/>${drawing}</svg>`;
}

import { useState } from 'react';
import { createRoot } from 'react-dom/client';

export const countries = ['Austria', 'Australia', 'Guinea', 'Guinea-Bissau', 'New Zealand'];
export const toppings = ['Basil', 'Olives', 'Onion'];
export const rooms = Array.from({ length: 200 }, (_, index) => `Room ${index + 1}`);
export const asOptions = (labels) => labels.map((label, index) => ({ label, value: `v${index}` }));

export const searchCities = (text) =>
  new Promise((resolve) => {
    const cities = ['Parma', 'Paris', 'Perth'].filter(
      (city) => text && city.toLowerCase().startsWith(text.toLowerCase()),
    );
    setTimeout(resolve, 400, cities);
  });

export function useCities() {
  const [cities, setCities] = useState([]);
  return [cities, (text) => void searchCities(text).then(setCities)];
}

/** Tests read what the application was told, not what the page shows. */
window.told = {};
export const tell = (name, value) => (window.told[name] = value);

export const render = (Form) => createRoot(document.querySelector('main')).render(<Form />);

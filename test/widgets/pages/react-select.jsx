import Select from 'react-select';
import AsyncSelect from 'react-select/async';
import { asOptions, countries, render, rooms, searchCities, tell, toppings } from './shared.jsx';

const field = (name, Widget, props) => (
  <div>
    <label>{name}</label>
    <Widget {...props} onChange={(value) => tell(name, value?.label ?? value?.map(({ label }) => label))} />
  </div>
);

render(() => (
  <>
    {field('Country', Select, { options: asOptions(countries) })}
    {field('Room', Select, { options: asOptions(rooms), isSearchable: false })}
    {field('City', AsyncSelect, { loadOptions: (text) => searchCities(text).then(asOptions) })}
    {field('Toppings', Select, {
      options: asOptions(toppings),
      isMulti: true,
      defaultValue: asOptions(toppings).slice(2),
    })}
  </>
));

import { AutoComplete, Checkbox, DatePicker, Form, Input, Radio, Select, Slider, Switch } from 'antd';
import { asOptions, countries, render, rooms, tell, toppings, useCities } from './shared.jsx';

const item = (label, control, valuePropName) => (
  <Form.Item label={label} name={label} valuePropName={valuePropName}>
    {control}
  </Form.Item>
);
const plain = (value) =>
  Array.isArray(value) ? value.map(plain) : (value?.format?.('YYYY-MM-DD') ?? value?.label ?? value);

render(() => {
  const [cities, search] = useCities();
  return (
    <Form
      initialValues={{ Toppings: [{ label: 'Onion', value: 'v2' }] }}
      onValuesChange={(changed) => Object.entries(changed).forEach(([name, value]) => tell(name, plain(value)))}
    >
      {item('Name', <Input />)}
      {item('Start', <DatePicker />)}
      {item('Country', <Select labelInValue placeholder="Pick one" options={asOptions(countries)} />)}
      {item('Room', <Select labelInValue options={asOptions(rooms)} />)}
      {item('Desk', <Select labelInValue showSearch options={asOptions(rooms)} />)}
      {item('City', <AutoComplete options={cities.map((value) => ({ value }))} showSearch={{ onSearch: search }} />)}
      {item('Toppings', <Select labelInValue mode="multiple" options={asOptions(toppings)} />)}
      {item('Terms', <Checkbox />, 'checked')}
      {item('Alerts', <Switch />)}
      {item('Size', <Radio.Group optionType="button" options={['Small', 'Large']} />)}
      {item('Volume', <Slider step={10} />)}
    </Form>
  );
});

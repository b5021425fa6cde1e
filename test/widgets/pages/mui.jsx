import {
  Autocomplete,
  Checkbox,
  FormControl,
  FormControlLabel,
  FormLabel,
  MenuItem,
  Radio,
  RadioGroup,
  Slider,
  Stack,
  Switch,
  TextField,
} from '@mui/material';
import { AdapterDayjs } from '@mui/x-date-pickers/AdapterDayjs';
import { DatePicker } from '@mui/x-date-pickers/DatePicker';
import { DateTimeField } from '@mui/x-date-pickers/DateTimeField';
import { LocalizationProvider } from '@mui/x-date-pickers/LocalizationProvider';
import { countries, render, tell, toppings, useCities } from './shared.jsx';

const items = (labels) =>
  labels.map((label) => (
    <MenuItem key={label} value={label}>
      {label}
    </MenuItem>
  ));
const told = (name) => (event) => tell(name, event.target.value);
const toldSecond = (name) => (_, value) => tell(name, value);

render(() => {
  const [cities, search] = useCities();
  return (
    <LocalizationProvider dateAdapter={AdapterDayjs}>
      <Stack spacing={2}>
        <TextField label="Name" required onChange={told('Name')} />
        <TextField label="Country" select defaultValue="" onChange={told('Country')}>
          {items(countries)}
        </TextField>
        <TextField
          label="Extras"
          select
          defaultValue={['Onion']}
          slotProps={{ select: { multiple: true } }}
          onChange={told('Extras')}
        >
          {items(toppings)}
        </TextField>
        <Autocomplete
          options={cities}
          onInputChange={(_, text) => search(text)}
          onChange={toldSecond('City')}
          renderInput={(input) => <TextField {...input} label="City" />}
        />
        <Autocomplete
          multiple
          options={toppings}
          defaultValue={['Onion']}
          onChange={toldSecond('Toppings')}
          renderInput={(input) => <TextField {...input} label="Toppings" />}
        />
        <FormControlLabel label="Terms" control={<Checkbox onChange={toldSecond('Terms')} />} />
        <FormControlLabel label="Alerts" control={<Switch onChange={toldSecond('Alerts')} />} />
        <FormControl>
          <FormLabel id="size">Size</FormLabel>
          <RadioGroup aria-labelledby="size" onChange={toldSecond('Size')}>
            {['Small', 'Large'].map((size) => (
              <FormControlLabel key={size} value={size} label={size} control={<Radio />} />
            ))}
          </RadioGroup>
        </FormControl>
        <DatePicker label="Start" onChange={(date) => tell('Start', date?.format('YYYY-MM-DD'))} />
        <DateTimeField label="Meeting" onChange={(date) => tell('Meeting', date?.format('YYYY-MM-DD HH:mm'))} />
        <Slider aria-label="Volume" onChange={toldSecond('Volume')} />
      </Stack>
    </LocalizationProvider>
  );
});

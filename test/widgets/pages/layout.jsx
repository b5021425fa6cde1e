import {
  Button,
  Card,
  CardActions,
  CardContent,
  CardHeader,
  Dialog,
  DialogContent,
  DialogTitle,
  MenuItem,
  TextField,
} from '@mui/material';
import { Card as AntCard, Collapse, Input, Table } from 'antd';
import { useState } from 'react';
import { countries, render, tell } from './shared.jsx';

const edit = (name) => <Button onClick={() => tell(name, 'edited')}>Edit</Button>;
const note = (name) => (
  <label>
    Note <Input onChange={({ target }) => tell(`${name} note`, target.value)} />
  </label>
);
const columns = [
  { title: 'Name', dataIndex: 'key', sorter: true },
  { title: 'Age', dataIndex: 'age' },
  { title: 'Actions', render: ({ key }) => edit(key) },
];

render(() => {
  const [open, setOpen] = useState(false);
  return (
    <>
      {['Billing', 'Shipping'].map((name) => (
        <Card key={name}>
          <CardHeader title={name} subheader="Address" action={<Button>More</Button>} />
          <CardContent>{note(name)}</CardContent>
          <CardActions>{edit(name)}</CardActions>
        </Card>
      ))}
      {['Home', 'Work'].map((name) => (
        <AntCard key={name} title={name} extra={edit(name)}>
          {note(name)}
        </AntCard>
      ))}
      <Collapse
        defaultActiveKey={['Tax', 'Fees']}
        items={['Tax', 'Fees'].map((key) => ({ key, label: key, children: edit(key) }))}
      />
      <Table
        scroll={{ y: 200 }}
        columns={columns}
        dataSource={[
          { key: 'Joanna', age: 51 },
          { key: 'Ann', age: 37 },
        ]}
      />
      <Button onClick={() => setOpen(true)}>Move</Button>
      <Dialog open={open} onClose={() => setOpen(false)}>
        <DialogTitle>New address</DialogTitle>
        <DialogContent>
          <TextField
            label="Country"
            select
            fullWidth
            defaultValue=""
            onChange={({ target }) => tell('Country', target.value)}
          >
            {countries.map((name) => (
              <MenuItem key={name} value={name}>
                {name}
              </MenuItem>
            ))}
          </TextField>
          {edit('Dialog')}
        </DialogContent>
      </Dialog>
    </>
  );
});

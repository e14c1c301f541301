import {
  Checkbox,
  NativeSelect,
  NumberInput,
  SegmentedControl,
  SimpleGrid,
  Stack,
  TextInput,
  type TextInputProps,
} from '@mantine/core';
import type { ReactNode } from 'react';
import { DATE_FORMATS, type DateFormat } from '../../../shared/job/date-code.js';
import { MAX_SERIAL_LIST_BYTES } from '../../../shared/job/serial-list.js';
import { BYTE_ORDERS, SERIAL_ENCODINGS } from '../../../shared/job/serial-rule.js';
import { FileField } from '../file-field.js';
import { PartOptionFields } from '../part-options.js';
import type { FormProps, JobForm } from './form.js';

type TextKey = { [Key in keyof JobForm]: string extends JobForm[Key] ? Key : never }[keyof JobForm];
type FieldProps = FormProps & { field: TextKey } & Pick<
    TextInputProps,
    'label' | 'placeholder' | 'description'
  >;

const SERIAL_SOURCES = [
  { value: 'count', label: 'Counted' },
  { value: 'list', label: 'From a list' },
  { value: 'none', label: 'None' },
];

export function TextField({ form, change, field, ...input }: FieldProps): ReactNode {
  return (
    <TextInput
      {...input}
      value={form[field]}
      onChange={({ target }) => change({ [field]: target.value })}
    />
  );
}

function CountField({ form, change, field, ...input }: FieldProps): ReactNode {
  return (
    <NumberInput
      {...input}
      allowDecimal={false}
      allowNegative={false}
      hideControls
      value={form[field]}
      onChange={(value) => change({ [field]: String(value) })}
    />
  );
}

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Stack gap={8} role="group" aria-label={title}>
      <div className="caption">{title}</div>
      {children}
    </Stack>
  );
}

export function LotFields(props: FormProps): ReactNode {
  const { form, change } = props;
  return (
    <Section title="Lot">
      <TextField {...props} field="name" label="Job name" placeholder="The image's name" />
      <SimpleGrid cols={2} spacing={8}>
        <CountField {...props} field="quantity" label="Quantity" placeholder="No limit" />
        <TextField {...props} field="createdBy" label="Sealed by" placeholder="This account" />
      </SimpleGrid>
      <PartOptionFields value={form.part} onChange={(part) => change({ part })} />
      <Checkbox
        mt={4}
        label="The operator types the checksum before the first part"
        checked={form.requireChecksum}
        onChange={({ target }) => change({ requireChecksum: target.checked })}
      />
    </Section>
  );
}

function CountedFields(props: FormProps): ReactNode {
  return (
    <SimpleGrid cols={3} spacing={8}>
      <TextField {...props} field="start" label="First" placeholder="1" />
      <TextField {...props} field="step" label="Step" placeholder="1" />
      <TextField {...props} field="last" label="Last" placeholder="Largest" />
    </SimpleGrid>
  );
}

function ListFields(props: FormProps): ReactNode {
  return (
    <>
      <FileField
        label="Serial list (CSV)"
        maxBytes={MAX_SERIAL_LIST_BYTES}
        value={props.form.list}
        onChange={(list) => props.change({ list })}
      />
      <SimpleGrid cols={2} spacing={8}>
        <TextField {...props} field="column" label="Column" placeholder="Title or number" />
        <TextField {...props} field="codePage" label="Code page" placeholder="Such as euc-kr" />
      </SimpleGrid>
    </>
  );
}

function LayoutFields(props: FormProps): ReactNode {
  const { form, change } = props;
  return (
    <>
      <SimpleGrid cols={2} spacing={8}>
        <TextField {...props} field="address" label="Address, in ID or ROM" placeholder="7030H" />
        <CountField {...props} field="width" label="Width in bytes" placeholder="4" />
        <NativeSelect
          label="Encoding"
          data={SERIAL_ENCODINGS.map((value) => ({
            value,
            label: value === 'binary' ? value : value.toUpperCase(),
          }))}
          value={form.encoding}
          onChange={({ target }) => change({ encoding: SERIAL_ENCODINGS[target.selectedIndex] })}
        />
        <NativeSelect
          label="Byte order"
          data={BYTE_ORDERS.map((value) => ({ value, label: value.replace('-', ' byte ') }))}
          value={form.order}
          onChange={({ target }) => change({ order: BYTE_ORDERS[target.selectedIndex] })}
        />
      </SimpleGrid>
      {form.address !== '' && (
        <Checkbox
          label="The program reserves these bytes amid its data"
          checked={form.reserved}
          onChange={({ target }) => change({ reserved: target.checked })}
        />
      )}
      <TextField
        {...props}
        field="series"
        label="Series"
        placeholder="Jobs of one series never share a number"
      />
    </>
  );
}

export function SerialFields(props: FormProps): ReactNode {
  const { serials } = props.form;
  return (
    <Section title="Serial numbers">
      <SegmentedControl
        aria-label="Source of the serial numbers"
        data={SERIAL_SOURCES}
        value={serials}
        onChange={(value) => props.change({ serials: value as JobForm['serials'] })}
      />
      {serials === 'count' && <CountedFields {...props} />}
      {serials === 'list' && <ListFields {...props} />}
      {serials !== 'none' && <LayoutFields {...props} />}
    </Section>
  );
}

export function MarkFields(props: FormProps): ReactNode {
  return (
    <Section title="Also in the ID area">
      <SimpleGrid cols={3} spacing={8}>
        <TextField {...props} field="checksumAddress" label="Checksum at" placeholder="Nowhere" />
        <TextField {...props} field="dateAddress" label="Date code at" placeholder="Nowhere" />
        <NativeSelect
          label="Date format"
          data={DATE_FORMATS.map((value) => ({ value, label: value.toUpperCase() }))}
          value={props.form.dateFormat}
          onChange={({ target }) => props.change({ dateFormat: target.value as DateFormat })}
        />
      </SimpleGrid>
    </Section>
  );
}

import type { ReactNode } from 'react';
import type { FactKind, Schema } from '../../api/routes';
import { Choice, Text } from '../../design/fields';
import { type Entries, Filters } from '../../design/form';
import { FACT_KINDS } from './fact-kinds';

type Options = Schema['ReadOptionsBody'];

const DATE_ORDERS = [
  ['dmy', 'Day, month, year'],
  ['mdy', 'Month, day, year'],
  ['ymd', 'Year, month, day'],
] as const;
const DECIMAL_MARKS = [
  ['.', 'Point: 1,234.5'],
  [',', 'Comma: 1.234,5'],
] as const;

function optionsOf(form: Entries, kind: FactKind): Options {
  const given = FACT_KINDS[kind].flatMap((column) =>
    form.optional(`of-${column}`) ? [[column, form.text(`of-${column}`)]] : [],
  );
  const isValue = ([, text]: string[]): boolean => text.startsWith('=');
  return {
    map: Object.fromEntries(given.filter((entry) => !isValue(entry))) as Options['map'],
    set: Object.fromEntries(given.filter(isValue).map(([column, text]) => [column, text.slice(1).trim()])),
    ignore: form.optional('ignore')?.split(/\s*,\s*/),
    dateOrder: form.optional('dateOrder'),
    decimal: form.optional('decimal'),
    encoding: form.optional('encoding'),
    sheet: form.optional('sheet'),
    base: form.optional('base'),
  };
}

interface MappingProps {
  readonly kind: FactKind;
  readonly isNeeded: boolean;
  readonly onOptions: (options: Options) => void;
}

/** Says what a file does not say about itself. */
export function Mapping({ kind, isNeeded, onOptions }: MappingProps): ReactNode {
  return (
    <details open={isNeeded || undefined}>
      <summary>Mend the mapping</summary>
      <div className="stack">
        <p className="quiet">
          For a column, give the file's heading for it, or = and one value for every row. Leave the rest empty.
        </p>
        <Filters label="Read again" apply={(form) => onOptions(optionsOf(form, kind))}>
          {FACT_KINDS[kind].map((column) => (
            <Text key={column} name={`of-${column}`} label={`Column “${column}”`} size={14} optional />
          ))}
          <Choice name="dateOrder" label="Order of dates" options={DATE_ORDERS} none="As the file shows" optional />
          <Choice name="decimal" label="Decimal mark" options={DECIMAL_MARKS} none="As the file shows" optional />
          <Text name="ignore" label="Headings to leave out" size={18} optional />
          <Text name="sheet" label="Worksheet" size={10} optional />
          <Text name="encoding" label="Encoding" placeholder="windows-1250" size={12} optional />
          {kind === 'fx' && <Text name="base" label="Rates are per one" placeholder="USD" size={8} optional />}
        </Filters>
      </div>
    </details>
  );
}

import { type ReactNode, type SyntheticEvent, useEffect, useRef, useState } from 'react';
import type { FactKind, Schema } from '../../api/routes';
import { Check, Choice, LongText, Text } from '../../design/fields';
import { Entries } from '../../design/form';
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

/** Typing has paused for long enough to read the files again. */
const PAUSE_MS = 600;

/** Options with nothing empty in them, so that they compare equal to the command line's. */
function optionsOf(form: Entries, kind: FactKind): Options {
  const given = [
    ...FACT_KINDS[kind].map((column) => [column, form.text(`of-${column}`)]),
    ...form.lines('others').map((line) =>
      /^([^=]*)=?(.*)$/
        .exec(line)!
        .slice(1)
        .map((part) => part.trim()),
    ),
  ].filter(([, text]) => text !== '');
  const isValue = ([, text]: string[]): boolean => text.startsWith('=');
  const list = (name: string): string[] | undefined => form.optional(name)?.split(/\s*,\s*/);
  const options: Options = {
    map: Object.fromEntries(given.filter((entry) => !isValue(entry))) as Options['map'],
    set: Object.fromEntries(given.filter(isValue).map(([column, text]) => [column, text.slice(1).trim()])),
    where: form.lines('where'),
    ignore: list('ignore'),
    text: list('text'),
    invert: list('invert'),
    skip: form.all('skip'),
    dateOrder: form.optional('dateOrder'),
    decimal: form.optional('decimal'),
    encoding: form.optional('encoding'),
    sheet: form.optional('sheet'),
    zone: form.optional('zone'),
    base: form.optional('base'),
    quote: form.optional('quote'),
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => Object.keys(value ?? {}).length > 0));
}

interface MappingProps {
  readonly kind: FactKind;
  readonly isNeeded: boolean;
  /** Is told at once of a change, whose options follow when typing pauses. */
  readonly onTyping: () => void;
  readonly onOptions: (options: Options) => void;
  readonly children: ReactNode;
}

/** Says what a file does not say about itself. */
export function Mapping({ kind, isNeeded, onTyping, onOptions, children }: MappingProps): ReactNode {
  const timer = useRef<number>(undefined);
  const [wasNeeded, setNeeded] = useState(isNeeded);
  if (isNeeded && !wasNeeded) setNeeded(true);
  useEffect(() => () => window.clearTimeout(timer.current), []);
  const apply = ({ currentTarget }: SyntheticEvent<HTMLFormElement>, delayMs: number): void => {
    const options = optionsOf(new Entries(new FormData(currentTarget)), kind);
    onTyping();
    window.clearTimeout(timer.current);
    timer.current = window.setTimeout(() => onOptions(options), delayMs);
  };
  return (
    <details open={wasNeeded || undefined}>
      <summary>Mend the mapping</summary>
      <div className="stack">
        <p className="quiet">
          For a column, give the file's heading for it, or = and one value for every row. A key can be built from
          several headings, as in Ticker+Exchange. Leave the rest empty. Where a message names an option such as
          --where, use the field with that hint.
        </p>
        <form
          className="filters"
          onChange={(event) => apply(event, PAUSE_MS)}
          onSubmit={(event) => (event.preventDefault(), apply(event, 0))}
        >
          {FACT_KINDS[kind].map((column) => (
            <Text key={column} name={`of-${column}`} label={`Column “${column}”`} size={14} optional />
          ))}
          <LongText
            name="others"
            label="Other columns"
            hint="One a line: ours=heading, or ours==value"
            rows={2}
            optional
          />
          <LongText
            name="where"
            label="Keep rows where"
            hint="--where, one a line"
            placeholder="Asset Class=Equity"
            rows={2}
            optional
          />
          <Choice
            name="dateOrder"
            label="Order of dates"
            hint="--date-order"
            options={DATE_ORDERS}
            none="As the file shows"
            optional
          />
          <Choice
            name="decimal"
            label="Decimal mark"
            hint="--decimal"
            options={DECIMAL_MARKS}
            none="As the file shows"
            optional
          />
          <Text name="ignore" label="Headings to leave out" hint="--ignore" size={18} optional />
          {(kind === 'attributes' || kind === 'countries') && (
            <Text name="text" label="Columns to keep as text" hint="--text" size={18} optional />
          )}
          <Text name="sheet" label="Worksheet" hint="--sheet" size={10} optional />
          <Text name="encoding" label="Encoding" hint="--encoding" placeholder="windows-1250" size={12} optional />
          <Text name="zone" label="Time zone" hint="--zone" placeholder="Asia/Tokyo" size={14} optional />
          {kind === 'fx' && (
            <>
              <Text name="base" label="Rates are per one" hint="--base" placeholder="USD" size={8} optional />
              <Text name="quote" label="Or rates are prices in" hint="--quote" size={8} optional />
              <Text
                name="invert"
                label="Quoted the other way round"
                hint="--invert"
                placeholder="EUR, GBP"
                size={14}
                optional
              />
            </>
          )}
          {kind === 'prices' && <Check name="skip" value="no-price" label="Skip rows with no price" />}
          {FACT_KINDS[kind].includes('security') && kind !== 'securities' && (
            <Check name="skip" value="unknown-security" label="Skip unknown securities" />
          )}
          <button>Read again</button>
        </form>
        <div className="row">{children}</div>
      </div>
    </details>
  );
}

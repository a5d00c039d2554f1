import { type ComponentProps, type ReactNode, useId } from 'react';
import { words } from './figures';

interface Labelled {
  readonly label: string;
  readonly hint?: string;
  /** Fields are required unless they say so. */
  readonly optional?: boolean;
}

interface Wiring {
  readonly id: string;
  readonly required: boolean;
  readonly 'aria-describedby'?: string;
}

function Field({ label, hint, optional, children }: Labelled & { children: (wiring: Wiring) => ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className={optional ? 'field optional' : 'field'}>
      <label htmlFor={id}>{label}</label>
      {children({ id, required: !optional, 'aria-describedby': hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function Text({ label, hint, optional, ...input }: Labelled & ComponentProps<'input'>): ReactNode {
  return <Field {...{ label, hint, optional }}>{(wiring) => <input {...wiring} {...input} />}</Field>;
}

export function LongText({ label, hint, optional, ...input }: Labelled & ComponentProps<'textarea'>): ReactNode {
  return <Field {...{ label, hint, optional }}>{(wiring) => <textarea rows={3} {...wiring} {...input} />}</Field>;
}

export function Reason({ hint = 'It is kept in the ledger for good.' }: Pick<Labelled, 'hint'>): ReactNode {
  return <LongText name="reason" label="Reason" hint={hint} />;
}

interface ChoiceProps<T> extends Labelled {
  readonly name?: string;
  /** Each is a value, or a value and its text. */
  readonly options: readonly (T | readonly [T, string])[];
  /** The text for choosing none. */
  readonly none?: string;
  /** Whether the values are users' own words, to be shown as they are. */
  readonly verbatim?: boolean;
  readonly value?: T;
  readonly defaultValue?: T;
  readonly onChoose?: (value: T) => void;
}

export function Choice<const T extends string>(props: ChoiceProps<T>): ReactNode {
  const { label, hint, optional, options, none, verbatim, onChoose, ...select } = props;
  return (
    <Field {...{ label, hint, optional }}>
      {(wiring) => (
        <select {...wiring} {...select} onChange={({ target }) => onChoose?.(target.value as T)}>
          {none !== undefined && <option value="">{none}</option>}
          {options.map((option) => {
            const [value, text] = typeof option === 'string' ? [option, verbatim ? option : words(option)] : option;
            return (
              <option key={value} value={value}>
                {text}
              </option>
            );
          })}
        </select>
      )}
    </Field>
  );
}

export function Check({ label, ...input }: Pick<Labelled, 'label'> & ComponentProps<'input'>): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" {...input} /> {label}
    </label>
  );
}

interface ChecksProps extends Pick<Labelled, 'label'> {
  readonly name: string;
  readonly options: readonly string[];
  readonly chosen?: readonly string[];
}

export function Checks({ label, name, options, chosen = [] }: ChecksProps): ReactNode {
  return (
    <fieldset>
      <legend>{label}</legend>
      <div className="row">
        {options.map((value) => (
          <Check key={value} name={name} value={value} label={value} defaultChecked={chosen.includes(value)} />
        ))}
      </div>
    </fieldset>
  );
}

export function Search({ onType, ...input }: ComponentProps<'input'> & { onType: (text: string) => void }): ReactNode {
  return <Text label="Search" type="search" onChange={({ target }) => onType(target.value)} optional {...input} />;
}

import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import type { ReactNode, SyntheticEvent } from 'react';
import { Failure } from './loaded';

/** What was entered in a form. */
export class Entries {
  constructor(private readonly data: FormData) {}

  /** With its spaces kept. */
  secret(name: string): string {
    const value = this.data.get(name);
    return typeof value === 'string' ? value : '';
  }

  /** `T` is for the value of a choice, whose options the form has fixed. */
  text<T extends string = string>(name: string): T {
    return this.secret(name).replaceAll('\r\n', '\n').trim() as T;
  }

  optional<T extends string = string>(name: string): T | undefined {
    return this.text<T>(name) || undefined;
  }

  number(name: string): number | undefined {
    return this.optional(name) === undefined ? undefined : Number(this.text(name));
  }

  flag(name: string): boolean {
    return this.data.has(name);
  }

  lines(name: string): string[] {
    return this.text(name)
      .split('\n')
      .flatMap((line) => line.trim() || []);
  }

  all<T extends string = string>(name: string): T[] {
    return this.data.getAll(name) as T[];
  }

  files(name: string): File[] {
    return this.data.getAll(name).filter((entry): entry is File => entry instanceof File && entry.name !== '');
  }
}

export function useCommand<Input, Output>(
  run: (input: Input) => Promise<Output>,
): UseMutationResult<Output, Error, Input> {
  return useMutation({ mutationFn: (input) => run(input), networkMode: 'always' });
}

function entriesOf(event: SyntheticEvent<HTMLFormElement>): Entries {
  event.preventDefault();
  event.stopPropagation();
  return new Entries(new FormData(event.currentTarget));
}

interface FormProps {
  readonly label: string;
  readonly submit: (form: Entries) => Promise<unknown>;
  /** Why it cannot be sent, if it cannot. */
  readonly blocked?: string;
  readonly cancel?: () => void;
  readonly children?: ReactNode;
}

/** Sends once at a time, and after a refusal keeps what was typed. */
export function Form({ label, submit, blocked, cancel, children }: FormProps): ReactNode {
  const command = useCommand(submit);
  const isOff = command.isPending || blocked !== undefined;
  const send = (event: SyntheticEvent<HTMLFormElement>): void => {
    const entries = entriesOf(event);
    if (!isOff) command.mutate(entries);
  };
  return (
    <form className="form" onSubmit={send} aria-busy={command.isPending}>
      {children}
      <Failure error={command.error} />
      <div className="row">
        <button className="primary" aria-disabled={isOff}>
          {command.isPending ? 'Working…' : label}
        </button>
        {cancel && (
          <button type="button" onClick={cancel}>
            Cancel
          </button>
        )}
        {blocked && <small>{blocked}</small>}
      </div>
    </form>
  );
}

interface FiltersProps {
  readonly label?: string;
  readonly apply: (form: Entries) => void;
  readonly children: ReactNode;
}

/** A row of fields that change what is shown, and record nothing. */
export function Filters({ label = 'Apply', apply, children }: FiltersProps): ReactNode {
  return (
    <form className="filters" onSubmit={(event) => apply(entriesOf(event))}>
      {children}
      <button>{label}</button>
    </form>
  );
}

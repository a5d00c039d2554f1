import { useSearchParams } from 'wouter';

/** The point from which every page looks at the ledger. It lives in the address, so any state can be linked to. */
export interface PointInTime {
  readonly asOf?: string;
  readonly knownAt?: string;
  readonly view?: 'corrected';
}

export const VANTAGE_PARAMS = ['asOf', 'knownAt', 'view'] as const;

interface PointInTimeParams {
  /** For routes that take only `knownAt`, that take `asOf` too, and that take all three. */
  readonly known: Pick<PointInTime, 'knownAt'>;
  readonly dated: Pick<PointInTime, 'knownAt' | 'asOf'>;
  readonly viewed: PointInTime;
  readonly isPresent: boolean;
}

export function usePointInTime(): PointInTimeParams {
  const [params] = useSearchParams();
  const [asOf, knownAt] = [params.get('asOf') || undefined, params.get('knownAt') || undefined];
  const view = params.get('view') === 'corrected' ? 'corrected' : undefined;
  return {
    known: { knownAt },
    dated: { knownAt, asOf },
    viewed: { knownAt, asOf, view },
    isPresent: asOf === undefined && knownAt === undefined,
  };
}

type PointInTimeChanges = Readonly<Record<string, string | undefined>>;

/** Changes parameters of the address. An empty value removes its parameter. */
export function useSetParams(): (changes: PointInTimeChanges, options?: { replace?: boolean }) => void {
  const [, setParams] = useSearchParams();
  return (changes, options) => {
    const next = new URLSearchParams(location.search);
    for (const [name, value] of Object.entries(changes)) {
      if (value) next.set(name, value);
      else next.delete(name);
    }
    setParams(next, options);
  };
}

/** A page's own setting, such as a filter, kept in the address. */
export function useParam<T extends string = string>(
  name: string,
  fallback = '' as NoInfer<T>,
): [T, (value: T) => void] {
  const [params] = useSearchParams();
  const setParams = useSetParams();
  const set = (value: T): void => setParams({ [name]: value === fallback ? undefined : value }, { replace: true });
  return [(params.get(name) as T | null) ?? fallback, set];
}

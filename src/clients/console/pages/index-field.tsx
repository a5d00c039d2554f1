import { type ComponentProps, type ReactNode, useId } from 'react';
import { useGet } from '../api/queries';
import { Text } from '../design/fields';
import { usePointInTime } from '../context/point-in-time';

/** An index's id, with suggestions as one types. */
export function IndexField(props: Partial<ComponentProps<typeof Text>>): ReactNode {
  const [id, indexes] = [useId(), useGet('indexes', usePointInTime().dated).data ?? []];
  return (
    <>
      <Text name="index" label="Index" list={id} autoComplete="off" {...props} />
      <datalist id={id}>
        {indexes.map((index) => (
          <option key={index.id} value={index.id} label={index.name} />
        ))}
      </datalist>
    </>
  );
}

export function useFamilies(): string[] {
  return [...new Set(useGet('indexes', usePointInTime().dated).data?.map(({ family }) => family))];
}

import { z } from 'zod';
import { flag, fraction } from '../engine/settings/scalars.js';

/** The controls that a ledger's policy can turn on. One that is absent is off. */
export const controlsSchema = z.strictObject({
  confirmImports: flag.optional(),
  confirmRetractions: flag.optional(),
  confirmAcceptances: flag.optional(),
  confirmRoles: flag.optional(),
  mostCarriedWeight: fraction.optional(),
  holdImplausibleInputs: flag.optional(),
});

export type Controls = Readonly<z.output<typeof controlsSchema>>;

/** The controls that call for a second person. */
export type SecondPersonControl = Exclude<keyof Controls, 'mostCarriedWeight' | 'holdImplausibleInputs'>;

export const STRICT_CONTROLS: Required<Controls> = {
  confirmImports: true,
  confirmRetractions: true,
  confirmAcceptances: true,
  confirmRoles: true,
  mostCarriedWeight: 0.25,
  holdImplausibleInputs: true,
};

const PURPOSES: Readonly<Record<keyof Controls, string>> = {
  confirmImports: 'A second person confirms every fact that does not come from a registered source.',
  confirmRetractions: 'A second person confirms a retraction, and the withdrawal of an override or a judgement.',
  confirmAcceptances: 'A second person confirms the acceptance of a serious flag.',
  confirmRoles: 'A board member confirms the grant of a role.',
  mostCarriedWeight: "A close is held when too much of an index's weight is on carried prices or rates.",
  holdImplausibleInputs: 'A serious flag on a dividend, a share count, a float or a first rate holds a close.',
};

export interface ControlSetting {
  readonly control: keyof Controls;
  readonly on: boolean;
  readonly limit?: number;
  readonly purpose: string;
}

export function settingsOf(controls: Controls): ControlSetting[] {
  return (Object.keys(PURPOSES) as (keyof Controls)[]).map((control) => {
    const [value, purpose] = [controls[control], PURPOSES[control]];
    return typeof value === 'number'
      ? { control, on: value < 1, limit: value, purpose }
      : { control, on: !!value, purpose };
  });
}

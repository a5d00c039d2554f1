import type { Recorded } from '../../../domain/base/events/event.js';
import { type Problem, problemAt } from '../../../domain/base/proofs/problem.js';
import type { ReplayedDay } from '../../../domain/engine/replay/replay.js';
import { problemWith } from '../../../domain/record/check-publications.js';
import type { FlagAccepted } from '../../../domain/record/checks/acceptance.js';
import { carriedWeight } from '../../../domain/record/checks/carried-weight.js';
import type { Publication } from '../../../domain/record/publication-register.js';
import { controlsBinding } from '../../../domain/workflows/controls/controls-report.js';
import type { PolicyAdopted } from '../../../domain/workflows/governance/changes/policy.js';
import { EventStore } from '../../../ledger/event-store.js';
import { ControlsReporter } from '../../../models/controls-reporter.js';

/** Checks that each control of the policy held while it was in force. */
export class ControlsCheck {
  private constructor(
    readonly problems: readonly Problem[],
    private readonly policies: readonly Recorded<PolicyAdopted>[],
    private readonly accepted: readonly Recorded<FlagAccepted>[],
  ) {}

  static async of(store: EventStore, through: number): Promise<ControlsCheck> {
    const { exceptions } = await new ControlsReporter(store).report(through);
    return new ControlsCheck(
      exceptions.filter(({ breach }) => breach).map(({ position, message }) => problemAt(position, message)),
      await store.read<PolicyAdopted>({ types: ['PolicyAdopted'], through }),
      await store.read<FlagAccepted>({ types: ['FlagAccepted'], through }),
    );
  }

  /** A day that was closed with too much carried weight, and no acceptance. A restatement is decided otherwise. */
  problemsWith(publication: Publication, day: ReplayedDay): Problem[] {
    const { position, recordedAt, manifest } = publication;
    const versions = this.policies.filter((policy) => policy.position < position).map(({ data }) => data);
    if (manifest.backdated.length > 0 || manifest.supersedes !== null) return [];
    return carriedWeight(day, controlsBinding(versions, recordedAt).mostCarriedWeight)
      .filter(
        ({ id, value }) =>
          !this.accepted.some((one) => one.position < position && one.data.id === id && one.data.value === value),
      )
      .map(({ message }) => problemWith(publication, `nobody accepted that ${message}`));
  }
}

interface Custodian {
  readonly account: string;
  /** Whether the invitation came before the first board, when there was nobody to vouch for its owner. */
  readonly isFounding: boolean;
}

/**
 * Who could be acting under another's account. Whoever is shown an invitation could redeem it, and so is that account's
 * custodian until an independent person vouches that the account is in its owner's hands.
 */
export class Custody {
  private readonly custodians = new Map<string, Custodian>();
  /** Who was shown each account's latest invitation. */
  private readonly inviters = new Map<string, Custodian>();

  invited(account: string, by: string, isFounding: boolean): void {
    if (account === by) return;
    this.inviters.set(account, { account: by, isFounding });
    this.custodians.set(account, { account: by, isFounding });
  }

  /** A founding account's invitation is replaced as it was given, or nobody could vouch for a first board member. */
  invitedAgain(account: string, by: string, isFounding: boolean): void {
    const first = this.inviters.get(account);
    if (!first?.isFounding || first.account !== by) this.invited(account, by, isFounding);
  }

  vouchedFor(account: string): void {
    this.custodians.delete(account);
  }

  /** A service account has no owner of its own, so it stays with whoever set it up. */
  returnToInviter(account: string): void {
    const inviter = this.inviters.get(account);
    if (inviter !== undefined) this.invited(account, inviter.account, false);
  }

  custodianOf(account: string): string | undefined {
    return this.custodians.get(account)?.account;
  }

  /**
   * An account whose owner could act as both of these, if there is one. The founding accounts count as different
   * people, though none of them is independent of the admin who opened it.
   */
  sharedHolder(a: string, b: string): string | undefined {
    const [ofA, ofB] = [this.holdersOf(a), this.holdersOf(b)];
    const founderOf = (holders: string[]): string | undefined => this.custodianOf(holders[holders.length - 1]);
    return (
      ofA.find((holder) => ofB.includes(holder)) ?? (founderOf(ofB) === a ? a : founderOf(ofA) === b ? b : undefined)
    );
  }

  /** The account, its custodian, that one's custodian, and so on. */
  private holdersOf(account: string): string[] {
    const holders = [account];
    let next = this.custodians.get(account);
    for (; next && !next.isFounding && !holders.includes(next.account); next = this.custodians.get(next.account)) {
      holders.push(next.account);
    }
    return holders;
  }
}

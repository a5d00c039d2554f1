// The requests that the freeze script and the tests must make alike, so that their results can be compared.

/** Drives one running application, whose clock is `this.clock`. */
export class LedgerDriver {
  /** `tokens` holds a governed ledger's bearer tokens by account. A sandbox has none. */
  constructor(now, tokens) {
    this.now = now;
    this.tokens = tokens;
    this.time = now;
    this.clock = { now: () => this.time };
  }

  connect(api) {
    this.api = api;
    return this;
  }

  /** A client at a day's noon. A governed ledger takes no clock from a request, so there the server's clock moves. */
  on = (day, account) => {
    if (!this.tokens) return this.api.with({ as: account, now: `${day}T12:00:00Z` });
    this.time = `${day}T12:00:00.000000Z`;
    return this.as(account ?? 'operator');
  };

  /** A client at the clock's time. A sandbox lets its default account do anything. */
  as(account) {
    return this.tokens ? this.api.with({ token: this.tokens[account] }) : this.api;
  }

  /** The reply to each GET path, at the time `now`. */
  async answers(questions) {
    this.time = this.now;
    const answers = {};
    for (const question of questions) answers[question] = await this.as('auditor').get(question);
    return answers;
  }

  verify(checkpoint) {
    return this.as('auditor').post('verifications', { checkpoint });
  }

  /** Posts the requests, and returns the publications and reviews that they recorded. */
  async carryOn(requests) {
    const reader = this.as('auditor');
    const { position } = await reader.get('ledger');
    for (const { day, as, path, body, files } of requests) await this.on(day, as).post(path, body, files);
    const recorded = async (type) =>
      (await reader.get('events', { type, from: position + 1 })).map(({ payload }) => payload);

    const publications = (await recorded('DayPublished')).map(({ family, date, digest, bodies, manifest }) => {
      return { family, date, digest, figures: bodies.figures, engine: manifest.engine };
    });
    const reviews = [];
    for (const { id, family, manifest } of await recorded('ReviewCompleted')) {
      const { members } = await reader.get(`reviews/${encodeURIComponent(id)}`);
      const weights = members.map(({ security, weight }) => [security, weight]);
      reviews.push({ id, family, engine: manifest.engine, weights });
    }
    return { publications, reviews };
  }
}

const reason = 'For the frozen ledger';

const step = (api, id, name, body = {}) => api.post(`changes/${id}/${name}`, body);

export const advise = (on, day, id) => step(on(day, 'advisor'), id, 'advice', { opinion: 'for', comment: 'Sound.' });

export async function vote(on, day, id) {
  for (const member of ['board-1', 'board-2']) await step(on(day, member), id, 'votes', { vote: 'for' });
}

export async function propose(on, day, document, terms) {
  return (await on(day, 'secretary').post('changes', { reason, ...terms }, [document])).id;
}

/** Takes a material change to a standard index through advice, a consultation and the board's vote. */
export async function consult(on, opened, decided, id) {
  await advise(on, opened, id);
  await step(on(opened, 'secretary'), id, 'consultation', { questions: ['Do you agree?'], audience: ['All users'] });
  await vote(on, opened, id);
  await step(on(decided, 'secretary'), id, 'summary', { summary: 'Nobody objected.' });
  await advise(on, decided, id);
  await vote(on, decided, id);
}

export async function cease(on, day, family, effective) {
  const { id } = await on(day, 'secretary').post('cessations', { family, effective, reason });
  await advise(on, day, id);
  await vote(on, day, id);
}

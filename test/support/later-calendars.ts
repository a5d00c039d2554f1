const calendar = (id, holidays) => ({ id, name: id, weekend: ['saturday', 'sunday'], holidays, closed: [], open: [] });
const EASTER = [
  { name: 'Good Friday', easter: -2 },
  { name: 'Easter Monday', easter: 1 },
];

/** A small catalog of a later release: four more exchanges, and an invented closure of XNYS and of XLON. */
export function laterCalendars(shipped) {
  const closure = { XNYS: ['2024-03-27'], XLON: ['2024-04-04'] };
  return [
    ...shipped.map((one) => ({ ...one, closed: [...one.closed, ...(closure[one.id] ?? [])] })),
    calendar('XAMS', EASTER),
    calendar('XPAR', [...EASTER, { name: 'Labour Day', month: 5, day: 1 }]),
    calendar('XTKS', [
      { name: 'An invented holiday', month: 4, day: 2 },
      { name: 'Constitution Day', month: 5, day: 3 },
    ]),
    calendar('XSWX', EASTER),
  ];
}

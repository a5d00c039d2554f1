/** The nine matters on which the alignment consultation asks, in our own words. */
export const ALIGNMENT_QUESTIONS = [
  'Should quarterly reviews rank members again, test their liquidity, do both, or do neither?',
  'Should the size buffers in March, September and December be multiplied by 1, 1.25 or 1.5?',
  'Should a spun-off company be ranked when it is formed, or at the next quarterly review?',
  'Should a merged company be ranked when it is formed, or at the next quarterly review?',
  'Should every family take its June reconstitution after the fourth Friday?',
  'Should the combined index hold US companies that the US 3,000 does not?',
  'Are six further months with South Korea as an emerging market enough to change your documents?',
  'What would you change in the timetable?',
  'What else should we consider?',
];

export const ALIGNMENT_RESPONSES = [
  {
    respondent: 'Invented Global Tracker',
    contact: 'benchmarks@tracker.example',
    answers: ['Both.', '1.25.', 'At the review.', 'At the review.', 'Yes.', 'Yes.', 'Yes.', 'Nothing.', 'Nothing.'],
  },
  {
    respondent: 'Invented Emerging Markets Fund',
    contact: 'mandates@emerging.example',
    answers: [
      'Liquidity only.',
      '1.5.',
      'When formed.',
      'At the review.',
      'Yes.',
      'Yes.',
      'No: a year.',
      'Start later.',
    ],
    confidential: true,
  },
];

export const ALIGNMENT_SUMMARY =
  'Both respondents support one June date and the added US companies. One prefers wider buffers and a longer ' +
  'transition. The attached sweep shows what each multiplier would have moved, and the proposal stands as drafted.';

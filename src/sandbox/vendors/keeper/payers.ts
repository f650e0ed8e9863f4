export const PAYERS = [
  { key: 'synthetic', name: 'Synthetic Health', plans: ['Synthetic PPO', 'Synthetic HMO'] },
  { key: 'synthetic', name: 'Synthetic Mutual', plans: ['PPO', 'Choice Plus'] },
  {
    key: 'example',
    name: 'Example Care',
    plans: ['PPO', 'HMO', ...Array.from({ length: 25 }, (_, index) => `Plan ${index + 1}`)],
  },
];

import { parseArgs } from 'node:util';
import { describeMachine, printTargets } from '../support/figures.js';
import { openSite } from '../support/site.js';
import { measureAlone } from './alone.js';
import { compareThroughput } from './throughput.js';

/** `--only` takes a part of a workload's name, or `alone`. */
const { only } = parseArgs({ options: { only: { type: 'string', default: '' } } }).values;
const GOALS = [
  ['20 fields', 'Apollo', 2],
  ['2,000 fields', 'Apollo', 3.5],
  ['join', 'Apollo', 1],
  ['join', 'Mercurius', 1],
  ['vendor', 'Apollo', 1],
  ['vendor', 'Mercurius', 1],
];

console.log(describeMachine());
const targets = [];
if (only !== 'alone') {
  const site = await openSite();
  const results = await compareThroughput(site, { rounds: 5, seconds: 4, only }).finally(site.close);
  for (const [workload, peer, least] of GOALS.filter(([name]) => name in results)) {
    const rateOf = (server) => results[workload][server]['requests/s'];
    targets.push([`${workload}, times ${peer}`, rateOf('Payergraph') / rateOf(peer), { least }]);
  }
}
if (only === '' || only === 'alone') {
  const { estimateMs, fanOutMs, startSeconds, idleMegabytes } = await measureAlone();
  targets.push(
    ['estimate, p50 ms', estimateMs, { most: 15 }],
    ['the last of 2,000 subscribers, ms', fanOutMs, { most: 1000 }],
    ['warm start, s', startSeconds, { most: 3 }],
    ['idle memory, MB', idleMegabytes, { most: 200 }],
  );
}
printTargets(targets);

import { mapOnCores } from '../support/command.ts';
import {
  compareEveryday,
  compareWithReference,
  everydayLatencies,
  percent,
  references,
} from './agreement.ts';

const names = Object.keys(references);
const comparisons = await mapOnCores(names, compareWithReference);

console.log('| Config | 10% of knee | 50% | 80% | 0.9 × knee, over idle | 1.1 × knee |');
console.log('| --- | --: | --: | --: | --: | --- |');
for (const [index, { errors, belowRatio, above }] of comparisons.entries()) {
  console.log(
    `| ${[names[index].replace('.cfg', ''), ...errors.map(percent), `${belowRatio.toFixed(2)}×`, above].join(' | ')} |`,
  );
}
const everyday = Object.keys(everydayLatencies);
const errors = await mapOnCores(everyday, compareEveryday);
console.log('\n| Everyday config | Latency |\n| --- | --: |');
for (const [index, { error }] of errors.entries())
  console.log(`| ${everyday[index]} | ${percent(error)} |`);
names.push(...everyday);

const failures = [...comparisons, ...errors].flatMap(({ faults }, index) =>
  faults.length > 0 ? [`${names[index]}: ${faults.join('; ')}`] : [],
);
for (const failure of failures) console.log(failure);
console.log(`${names.length - failures.length} passed, ${failures.length} failed`);
process.exitCode = failures.length > 0 ? 1 : 0;

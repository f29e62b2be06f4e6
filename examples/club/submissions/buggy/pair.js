// The bug: a number may be paired with itself.
const [, target, ...numbers] = require('fs').readFileSync(0, 'utf8').trim().split(/\s+/).map(Number);
const first = numbers.findIndex((x) => numbers.includes(target - x));
console.log(first + 1, numbers.indexOf(target - numbers[first]) + 1);

import { expect, test } from 'vitest';
import { renderMarkdown } from './markdown.js';

const render = (text) =>
  renderMarkdown(text, (path) => (path === 'a.png' ? '/figures/a.png' : undefined)).text.toString();

test.each([
  ['$a_i * b_j * c$', /<math>.*<msub>.*<msub>/],
  ['\\(n \\le 10^9\\)', /<mo>≤<\/mo>/],
  ['so $$x^2$$ here', /<math display="block"/],
  ['Then\n$$\na\n- b\n$$\nand', /<p>Then<\/p>\n<math display="block".*<p>and/s],
  ['It costs $5 and $6.', /^<p>It costs \$5 and \$6\.<\/p>/],
  ['\\$x\\$ and `$y$`', /^<p>\$x\$ and <code>\$y\$<\/code>/],
  ['$\\nosuch{<b>}$', /<code>\\nosuch\{&lt;b&gt;\}<\/code>/],
  ['# Input\n## Limits\n# Output', /^<h2>Input<\/h2>\n<h3>Limits/],
  ['# Title\n## Input', /^<h2>Input/],
  ['![a "map"](a.png)', /<img src="\/figures\/a.png" alt="a &quot;map&quot;">/],
  ['| a |\n|--:|\n| 1 |', /<td data-style="text-align:right">/],
])('%j', (text, expected) => expect(render(text)).toMatch(expected));

test.each([
  '<script>alert(1)</script> <img src=x onerror=alert(1)>',
  '[a](javascript:alert(1)) ![b](http://elsewhere.test/b.png)',
  '$\\href{javascript:alert(1)}{a}$ $\\includegraphics{http://elsewhere.test/b.png}$',
  '$\\text{<img src=x>}$ $\\style{x}{a}$ $\\color{red" onclick="a}{b}$',
  '$\\def\\a{\\a\\a}\\a$',
])('stays text: %s', (text) =>
  expect(render(text)).not.toMatch(/<(script|img|a)\b|<[^>]* (on\w+|href|src|style)=/),
);

import { command } from './command.js';
import { db, jobs, numberOption, overrides, textOption } from './options.js';

export const report = command({
  usage: 'report',
  summary: 'Standings and feedback from the stored results',
  options: (parser) =>
    parser
      .options({
        format: {
          choices: ['table', 'json', 'csv', 'html'],
          default: 'table',
          describe: 'What to write',
        } as const,
        out: {
          ...textOption('out', 'The file to write; for html, the folder'),
          defaultDescription: 'standard output; for html, ./capejudge-report',
        },
        contestant: textOption('contestant', "A hand-out with this contestant's results only"),
        'per-test': { type: 'boolean', default: false, describe: 'For table and csv: a row for each test' },
        public: {
          type: 'boolean',
          default: false,
          describe: 'As contestants may see it now: frozen, and without the tests kept back',
        },
        'secret-pictures': {
          type: 'boolean',
          default: true,
          describe: "For html: --no-secret-pictures leaves out secret tests' pictures, messages and calls",
        },
        pictures: {
          ...numberOption(
            'pictures',
            "For html: about how many pictures a task's visualiser may draw",
            0,
            1e9,
            true,
          ),
          default: 1000,
        },
        jobs,
        db,
        ...overrides,
      })
      .example('$0 report --format html --out site', 'Pages with a picture of every answer')
      .example('$0 report --format csv --per-test --out results.csv', 'For a spreadsheet'),
  run: async (args) => {
    const { runReport } = await import('../commands/report.js');
    return runReport(args);
  },
});

import { parseArgs } from 'node:util';

interface Flag {
  readonly type: 'boolean' | 'string';
  /** What the help calls its value. */
  readonly value?: string;
  readonly help: string;
}

type Values<Flags extends Record<string, Flag>> = {
  [Name in keyof Flags]?: Flags[Name]['type'] extends 'string' ? string : boolean;
};

export const COMMON_FLAGS = {
  small: { type: 'boolean', help: 'use small inputs and no targets, only to show that the sections work' },
  build: { type: 'string', value: 'FOLDER', help: 'measure the dist/ of another checkout' },
  record: { type: 'boolean', help: "keep this run's ratios as the figures that later runs are held to" },
  figures: { type: 'string', value: 'FILE', help: 'read and record the figures here, not in bench/figures/' },
  help: { type: 'boolean', help: 'print this' },
} as const;

export type CommonValues = Values<typeof COMMON_FLAGS>;

interface Program<Flags> {
  /** Its script in package.json. */
  readonly name: string;
  readonly summary: string;
  readonly sections: Record<string, { readonly title: string }>;
  /** Besides the common ones. */
  readonly flags: Flags;
}

export function refuse(reason: string): never {
  console.error(`${reason}\n--help lists the sections and flags.`);
  process.exit(2);
}

function helpOf({ name, summary, sections, flags }: Program<Record<string, Flag>>): string {
  const line = (term: string, text: string): string => `  ${term.padEnd(16)}${text}`;
  return [
    `Usage: npm run ${name} -- [SECTION...] [FLAG...]`,
    `\n${summary}`,
    '\nSections (all, if none is named):',
    ...Object.entries(sections).map(([section, { title }]) => line(section, title)),
    '\nFlags:',
    ...Object.entries(flags).map(([flag, { value = '', help }]) => line(`--${flag} ${value}`, help)),
  ].join('\n');
}

function parse(options: Record<string, Flag>) {
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    // Only the first sentence: the rest is advice on positional arguments that start with a dash.
    return refuse(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

/** The sections to run, and the values of the flags. Exits after the help, or on a wrong argument. */
export function readArguments<Flags extends Record<string, Flag>>(
  program: Program<Flags>,
): { chosen: string[]; values: Values<Flags> & CommonValues } {
  const flags = { ...program.flags, ...COMMON_FLAGS };
  const { values, positionals } = parse(flags);
  if (values.help) {
    console.log(helpOf({ ...program, flags }));
    process.exit(0);
  }
  const names = Object.keys(program.sections);
  const unknown = positionals.find((name) => !names.includes(name));
  if (unknown !== undefined) refuse(`There is no section "${unknown}". Choose from: ${names.join(', ')}.`);
  return { chosen: positionals.length > 0 ? positionals : names, values: values as Values<Flags> & CommonValues };
}

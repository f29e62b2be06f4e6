// Finds which files make up each test, in a tree of test folders or in a flat 1997-style folder.
import { basename, dirname, join, resolve, sep } from 'node:path';
import { UserError } from '../../../support/errors.js';
import { tasks } from '../index.js';
import type { BuiltinTask, BuiltinTest } from '../../../model/builtin.js';
import { FileError, listFolder, statOf } from '../../../support/text/files.js';
import { compareNaturally, isLitter } from '../../../support/text/names.js';
import { dataStem, type InputName, isTaskName, ownFile, parseInputName, resemblesInput } from './names.js';

export interface TestLocation extends Pick<BuiltinTest, 'name' | 'path' | 'bestPrefix'> {
  /** The real path of each of the task's input files. */
  paths: Record<string, string>;
}

interface InputFile extends InputName {
  path: string;
}

interface Listing {
  folder: string;
  inputs: InputFile[];
  otherFiles: string[];
  subfolders: string[];
}

/** In a folder that is the task's alone, a data file of any name is a test's: `mars/07.dat`. */
function list(task: BuiltinTask, folder: string, tasksOwn: boolean): Listing {
  const listing: Listing = { folder, inputs: [], otherFiles: [], subfolders: [] };
  const entries = listFolder(folder).filter(({ name }) => !isLitter(name));
  for (const entry of entries.sort((a, b) => compareNaturally(a.name, b.name))) {
    const path = join(folder, entry.name);
    const label = tasksOwn ? dataStem(entry.name)?.toLowerCase() : undefined;
    const input = parseInputName(task, entry.name) ?? (label ? { inputFile: ownFile(task), label } : undefined);
    if (input) listing.inputs.push({ ...input, path });
    else if ((entry.isSymbolicLink() ? statOf(path) : entry).isDirectory()) listing.subfolders.push(path);
    else listing.otherFiles.push(path);
  }
  return listing;
}

function theOnly(candidates: InputFile[]): InputFile | undefined {
  if (candidates.length < 2) return candidates[0];
  const [first, second] = candidates;
  throw new UserError(`${first.path} and ${second.path} are both one test's ${first.inputFile}; remove one`);
}

function pick({ inputs }: Listing, inputFile: string, label?: string): string | undefined {
  const candidates = inputs.filter((input) => input.inputFile === inputFile);
  return theOnly(candidates.filter((input) => label === undefined || input.label === label))?.path;
}

function sharedAbove(task: BuiltinTask, folder: string, inputFile: string): string | undefined {
  return inputFile === ownFile(task) ? undefined : pick(list(task, join(folder, '..'), false), inputFile, '');
}

function folderTest(task: BuiltinTask, listing: Listing): TestLocation {
  const { folder } = listing;
  const paths = task.inputFiles.map((inputFile) => {
    const path = pick(listing, inputFile) ?? sharedAbove(task, folder, inputFile);
    if (path === undefined) throw new FileError(folder, `this test folder holds no ${inputFile}`);
    return [inputFile, path] as const;
  });
  const name = basename(resolve(folder)).normalize();
  return { name, path: folder, bestPrefix: join(folder, sep), paths: Object.fromEntries(paths) };
}

/** The test that a file of a flat folder belongs to. */
function flatTest(task: BuiltinTask, listing: Listing, { label, path: known }: InputFile): TestLocation {
  const own = ownFile(task);
  const entries = task.inputFiles.map((inputFile) => {
    const path =
      pick(listing, inputFile, label) ??
      (inputFile === own ? undefined : pick(listing, inputFile, '')) ??
      sharedAbove(task, listing.folder, inputFile);
    if (path !== undefined) return [inputFile, path] as const;
    const partner = inputFile.toLowerCase().replace('.', () => `${label}.`);
    throw new FileError(known, `there is no ${partner} to go with it`);
  });
  const paths = Object.fromEntries(entries);
  const path = paths[own];
  const bestPrefix = join(listing.folder, `${dataStem(basename(path)) ?? basename(path)}.`);
  return { name: label || task.name, path, bestPrefix, paths };
}

function refuseStrays(task: BuiltinTask, { otherFiles }: Listing): void {
  for (const path of otherFiles) {
    const name = basename(path);
    const nobodys = dataStem(name) !== undefined && !tasks.some((other) => parseInputName(other, name));
    if (nobodys || resemblesInput(task, name)) {
      throw new FileError(path, 'this looks like a test, but is not named like mars1.dat; rename or move it');
    }
  }
}

function flatTests(task: BuiltinTask, listing: Listing): TestLocation[] {
  refuseStrays(task, listing);
  const own = ownFile(task);
  // Asking for the test of every file but the shared ones shows up those that have no partner.
  const tests = listing.inputs
    .filter(({ inputFile, label }) => inputFile === own || label !== '')
    .map((input) => flatTest(task, listing, input));
  return [...new Map(tests.map((test) => [test.path, test])).values()];
}

function testsUnder(task: BuiltinTask, folder: string): TestLocation[] {
  if (!isTaskName(task, basename(folder))) {
    // The root may itself be one task's folder, or hold a folder for each test with all tasks' files.
    const listing = list(task, folder, false);
    const isTest = listing.inputs.some(({ inputFile }) => inputFile === ownFile(task));
    return isTest ? [folderTest(task, listing)] : [];
  }
  const listing = list(task, folder, true);
  const inFolders = listing.subfolders.map((subfolder) => folderTest(task, list(task, subfolder, true)));
  return [...flatTests(task, listing), ...inFolders];
}

export function locateTests(folder: string, task: BuiltinTask): TestLocation[] {
  const root = list(task, folder, false);
  const tests = [...flatTests(task, root), ...root.subfolders.flatMap((path) => testsUnder(task, path))];
  tests.sort((a, b) => compareNaturally(a.name, b.name));
  const twin = tests.findIndex((test, index) => test.name === tests[index + 1]?.name);
  if (twin >= 0) {
    const [{ path, name }, other] = tests.slice(twin);
    throw new UserError(`${path} and ${other.path} are both ${task.name} test ${name}; rename one`);
  }
  return tests;
}

/** The test at a path that someone named: its folder, or an input file of any name. */
export function locateTest(task: BuiltinTask, path: string): TestLocation {
  if (statOf(path).isDirectory()) return folderTest(task, list(task, path, true));
  const name = basename(path);
  const unknown = { inputFile: ownFile(task), label: dataStem(name)?.toLowerCase() ?? name };
  const given = { ...(parseInputName(task, name) ?? unknown), path };
  const listing = list(task, dirname(path), false);
  const partners = listing.inputs.filter(({ inputFile }) => inputFile !== given.inputFile);
  const withGiven = { ...listing, inputs: [given, ...partners] };
  const inTestFolder = listing.inputs.every(({ label }) => label === '') && given.label === '';
  return inTestFolder ? folderTest(task, withGiven) : flatTest(task, withGiven, given);
}

import { existsSync } from 'node:fs';
import { completeSettings, SETTINGS_FILE, type Settings } from './settings.js';

/** The settings in `file`; without one, those in ./capejudge.json, or else the defaults. */
export async function loadSettings(file?: string): Promise<Settings> {
  if (file === undefined && !existsSync(SETTINGS_FILE)) return completeSettings({});
  const { readSettings } = await import('./read.js');
  return completeSettings(readSettings(file ?? SETTINGS_FILE));
}

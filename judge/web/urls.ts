export const taskUrl = (task: string) => `/tasks/${encodeURIComponent(task)}`;

export const taskFileUrl = (task: string, name: string) =>
  `${taskUrl(task)}/files/${name.split('/').map(encodeURIComponent).join('/')}`;

export const submissionUrl = (id: number) => `/submissions/${id}`;

/** Leaves out the parts that are not given. */
export function submissionsUrl(filter: { contestant?: string; task?: string; before?: number }): string {
  const given = Object.entries(filter).flatMap(([key, value]) => (value ? [[key, String(value)]] : []));
  return `/submissions?${new URLSearchParams(given).toString()}`;
}

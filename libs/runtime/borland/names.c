/* File names as DOS read them. */
#define _GNU_SOURCE
#include "names.h"

#include <dirent.h>
#include <fnmatch.h>
#include <string.h>
#include <strings.h>

const char *__capejudge_dos_name(const char *name, char found[NAME_BYTES]) {
  /* A last colon belongs to a device, as in SCRN: */
  if (strpbrk(name, "\\:"))
    for (const char *separator; (separator = strpbrk(name, "\\:/")) && separator[1];) name = separator + 1;
  if (strcasecmp(name, "nul") == 0) return "/dev/null";

  DIR *folder = opendir(".");
  const char *result = name;
  for (struct dirent *entry; folder && (entry = readdir(folder));) {
    if (entry->d_name[0] == '.' || fnmatch(name, entry->d_name, FNM_CASEFOLD) != 0) continue;
    if (result == name || strcmp(entry->d_name, name) == 0) result = strcpy(found, entry->d_name);
  }
  if (folder) closedir(folder);
  return result;
}

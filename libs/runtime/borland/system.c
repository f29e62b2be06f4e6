/* system(), with the commands of DOS that programs used. Any other goes to the shell. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "names.h"

enum { MAX_WORDS = 32, FAILED = 1 };

int __real_system(const char *command);

static FILE *open_file(const char *name, const char *mode) {
  char found[NAME_BYTES];
  return fopen(__capejudge_dos_name(name, found), mode);
}

/* Writes files one after another to `target`, or to the screen if that is null. */
static int join(char **names, int count, const char *target, const char *mode) {
  FILE *sources[MAX_WORDS];
  int opened = 0;
  /* `copy a+b a` and `copy a+b` add to a. */
  if (target && strcasecmp(names[0], target) == 0) names++, count--, mode = "ab";
  while (opened < count && (sources[opened] = open_file(names[opened], "rb"))) opened++;
  FILE *to = opened < count ? NULL : target && strcasecmp(target, "con") != 0 ? open_file(target, mode) : stdout;
  for (int i = 0; i < opened; i++) {
    char block[BUFSIZ];
    for (size_t got; to && (got = fread(block, 1, sizeof block, sources[i]));) fwrite(block, 1, got, to);
    fclose(sources[i]);
  }
  return !to || (to == stdout ? fflush(to) : fclose(to)) != 0 ? FAILED : 0;
}

static int delete(const char *pattern) {
  char found[NAME_BYTES];
  int status = FAILED;
  while (__capejudge_dos_name(pattern, found) == found && remove(found) == 0) status = 0;
  return status;
}

static int is_one_of(const char *word, const char *const *choices) {
  while (*choices && strcasecmp(word, *choices) != 0) choices++;
  return *choices != NULL;
}
#define IS(word, ...) is_one_of(word, (const char *const[]){__VA_ARGS__, NULL})

int __wrap_system(const char *command) {
  char line[1024], *words[MAX_WORDS], *rest, from[NAME_BYTES], to[NAME_BYTES];
  if (!command || strlen(command) >= sizeof line) return __real_system(command);

  char *redirection = strchr(strcpy(line, command), '>');
  const char *mode = redirection && redirection[1] == '>' ? "ab" : "wb";
  if (redirection) *redirection = '\0';
  const char *output = redirection ? strtok_r(redirection + 1, "> \t", &rest) : NULL;
  int count = 0;
  for (char *word = strtok_r(line, " \t+", &rest); word && count < MAX_WORDS; word = strtok_r(NULL, " \t+", &rest))
    if (word[0] != '/' || count == 0) words[count++] = word;
  if (count == 0) return __real_system(command);

  if (IS(words[0], "cls", "pause", "color", "title", "mode", "chcp")) return 0;
  if (IS(words[0], "copy") && count == 3 && strchr(command, '+')) return join(words + 1, 2, words[1], "wb");
  if (IS(words[0], "copy") && count >= 3) return join(words + 1, count - 2, words[count - 1], "wb");
  if (IS(words[0], "type") && count == 2) return join(words + 1, 1, output, mode);
  if (IS(words[0], "del", "erase") && count == 2) return delete(words[1]);
  if (IS(words[0], "ren", "rename", "move") && count == 3)
    return rename(__capejudge_dos_name(words[1], from), __capejudge_dos_name(words[2], to)) == 0 ? 0 : FAILED;
  return __real_system(command);
}

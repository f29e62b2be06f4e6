/*
 * The files that a run is given, standard input among them.
 *
 * A small one is copied. A large host file is lent if there is a mount to make it read-only, and its names in
 * the scratch folder are symbolic links. In other modes it is copied once for all its names: were it lent, its
 * path would lead a program to the answer beside it, whose size Landlock does not hide.
 */
#include "launcher.h"

#define LARGE (KIB * KIB)

/* From Linux 3.17, spelled out for older headers. */
enum { ADD_SEALS = 1033, ALL_SEALS = 15 };

#define EACH(one) for (struct input *one = request.inputs; one < request.inputs + request.input_count; one++)

static int scratch;

static bool is_large_host_file(const struct input *input) { return *input->host_path && input->size > LARGE; }

/* Root's programs lack its right to read others' files. */
static bool program_can_read(const struct stat *file) {
  return file->st_uid == geteuid() ? file->st_mode & S_IRUSR : (file->st_mode & 044) == 044;
}

void examine_inputs(void) {
  EACH(input) {
    if (!*input->host_path) continue;
    MUST(stat(input->host_path, &input->host), "cannot read %s", input->host_path);
    errno = 0;
    if (!S_ISREG(input->host.st_mode)) fail("%s is not a file", input->host_path);
    input->size = input->host.st_size;
    /* A name with folders in it could not be replaced safely while the program runs. */
    bool plain = !input->executable && strchr(input->name, '/') == NULL && !is_collected(input->name, false);
    input->lent = mode == NAMESPACES && is_large_host_file(input) && plain && program_can_read(&input->host);
  }
}

/* The first input that is the same large file, given in the same way; perhaps this one. */
static struct input *original_of(struct input *input) {
  if (!is_large_host_file(input)) return input;
  EACH(other) {
    bool alike = other->lent == input->lent && other->executable == input->executable;
    if (alike && same_file(&other->host, &input->host)) return other;
  }
  return input;
}

static bool copy_from_host(const struct input *input, int fd) {
  int host = MUST(open(input->host_path, O_RDONLY | O_CLOEXEC), "cannot read %s", input->host_path);
  bool copied = copy_file(host, fd, input->size);
  close(host);
  return copied;
}

static void fill(struct input *input, int fd) {
  if (!*input->host_path) receive_content(fd, input->size);
  else if (!copy_from_host(input, fd)) fail("cannot copy %s", input->host_path);
  fstat(fd, &input->given);
}

static int create(const struct input *input) {
  return openat(scratch, input->name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, input->executable ? 0755 : 0644);
}

static int open_loan(struct input *input) {
  input->given = input->host;
  return lend(input->host_path, original_of(input) - request.inputs);
}

static void place_file(struct input *input) {
  const struct input *original = original_of(input);
  make_parents(scratch, input->name);
  /* Of two files with one name, the later stands. */
  unlinkat(scratch, input->name, 0);
  if (input->lent) {
    char target[sizeof LOANS + 24];
    snprintf(target, sizeof target, LOANS "/%td", original - request.inputs);
    close(open_loan(input));
    MUST(symlinkat(target, scratch, input->name), "cannot write %s", input->name);
  } else if (original == input || linkat(scratch, original->name, scratch, input->name, 0) < 0) {
    int fd = MUST(create(input), "cannot write %s", input->name);
    fill(input, fd);
    MUST(close(fd), "cannot write %s", input->name);
  }
}

/* A file, not a pipe, so that the program can measure, map and rewind it. */
static int open_stdin(struct input *input) {
  const struct input *original = original_of(input);
  if (input->lent) return open_loan(input);
  if (original != input) return MUST(openat(scratch, original->name, O_RDONLY | O_CLOEXEC), "cannot read the input");
  int fd = new_memory_file("stdin");
  fill(input, fd);
  MUST(fcntl(fd, ADD_SEALS, ALL_SEALS), "cannot seal the input");
  lseek(fd, 0, SEEK_SET);
  return fd;
}

/* Returns standard input. */
int place_inputs(int folder) {
  scratch = folder;
  for (char **name = request.folders; *name != NULL; name++) {
    make_parents(scratch, *name);
    if (mkdirat(scratch, *name, 0755) < 0 && errno != EEXIST) fail("cannot make the folder %s", *name);
  }
  EACH(input) if (*input->name) place_file(input);
  return open_stdin(&request.inputs[request.input_count - 1]);
}

/* A program that opens its input for writing too, as C++'s fstream does, gets a copy after all. */
void stop_lending(const char *name) {
  EACH(input) {
    if (!input->lent || !*name || strcmp(input->name, name) != 0) continue;
    input->lent = false;
    int64_t began = now();
    int fd = unlinkat(scratch, name, 0) < 0 ? -1 : create(input);
    if (fd < 0) return;
    fstat(fd, &input->given);
    if (!copy_from_host(input, fd)) {
      if (errno != ENOSPC) fail("cannot copy %s", input->host_path);
      exceed("output");
    }
    close(fd);
    excuse_delay(now() - began);
  }
}

struct input *input_that_is(const struct stat *file) {
  EACH(input) if (same_file(&input->given, file)) return input;
  return NULL;
}

/* The pages of a mapped input are resident, but are no more the program's than if it had read them. */
void note_mapping(pid_t task, int fd, uint64_t length) {
  struct stat file;
  struct input *input = stat_descriptor(task, fd, &file) ? input_that_is(&file) : NULL;
  if (input == NULL) return;
  int64_t added = SMALLER(length, (uint64_t)(input->size - input->mapped));
  input->mapped += added;
  usage.mapped_input += added;
}

/*
 * The launcher's end of the exchange with the judge; ../wire.ts is the other.
 *
 * A request is a 32-bit size and that many bytes of NUL-ended fields, followed by the contents of the inputs
 * that are not host files. A size of 0 is followed by an order instead.
 * A reply is a series of records: a tag, a 32-bit size and the payload.
 */
#include "launcher.h"
#include <stdarg.h>

struct request request;

static char chunk[64 * KIB];
static char *next_field;

static size_t receive_some(void *into, size_t size) {
  size_t count = MUST(read(STDIN_FILENO, into, size), "cannot read the request");
  if (count == 0) leave(0);
  return count;
}

static void receive(void *into, size_t size) {
  for (size_t done = 0; done < size;) done += receive_some((char *)into + done, size - done);
}

static char *take_field(void) {
  char *field = next_field;
  next_field += strlen(field) + 1;
  return field;
}

static int64_t take_number(void) { return atoll(take_field()); }

static void take_list(char ***list) {
  size_t count = take_number();
  *list = resize(*list, (count + 1) * sizeof **list);
  for (size_t i = 0; i < count; i++) (*list)[i] = take_field();
  (*list)[count] = NULL;
}

static void take_inputs(void) {
  request.input_count = take_number();
  request.inputs = resize(request.inputs, request.input_count * sizeof *request.inputs);
  for (struct input *input = request.inputs; input < request.inputs + request.input_count; input++) {
    *input = (struct input){.name = take_field()};
    input->host_path = take_field();
    input->size = take_number();
    input->executable = take_number();
  }
}

/* Both of these exit when the judge has closed our input. */
struct order read_order(void) {
  struct {
    uint32_t size;
    struct order order;
  } message;
  receive(&message, sizeof message);
  return message.order;
}

void read_request(void) {
  static char *fields;
  uint32_t size;
  /* An order may arrive after the run that it was about. */
  for (struct order late; receive(&size, sizeof size), size == 0;) receive(&late, sizeof late);
  next_field = fields = resize(fields, size);
  receive(fields, size);

  request.company = take_number();
  request.cpu = take_number() * MS;
  request.wall = take_number() * MS;
  request.memory = take_number() * KIB;
  request.output = take_number();
  request.scratch = take_number();
  request.processes = take_number();
  request.system_paths = take_number();
  request.spill_folder = take_field();
  request.spill_above = take_number();
  request.token = take_field();
  take_list(&request.command);
  take_list(&request.env);
  take_list(&request.view);
  take_list(&request.collect);
  take_list(&request.folders);
  take_list(&request.uncharged);
  take_list(&request.players);
  take_list(&request.pipe_names);
  take_inputs();
}

/* Contents pass through in chunks: what we have held would count as the program's memory. */
void receive_content(int fd, int64_t size) {
  while (size > 0) {
    size_t count = receive_some(chunk, SMALLER(size, (int64_t)sizeof chunk));
    write_all(fd, chunk, count, "the program's input");
    size -= count;
  }
}

static void begin_record(char tag, uint32_t size) {
  putchar(tag);
  fwrite(&size, sizeof size, 1, stdout);
}

void reply(char tag, const void *payload, size_t size) {
  begin_record(tag, size);
  fwrite(payload, 1, size, stdout);
}

void reply_file(char tag, int fd, size_t size) {
  begin_record(tag, size);
  for (size_t done = 0; done < size;) {
    errno = 0;
    ssize_t count = pread(fd, chunk, SMALLER(size - done, sizeof chunk), done);
    if (count <= 0) fail("cannot read the program's output");
    done += fwrite(chunk, 1, count, stdout);
    if (ferror(stdout)) leave(0);
  }
}

/* The record that ends a reply, in JSON. */
void reply_last(char tag, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  reply(tag, chunk, vsnprintf(chunk, sizeof chunk, format, arguments));
  va_end(arguments);
  if (fflush(stdout) != 0) leave(0);
}

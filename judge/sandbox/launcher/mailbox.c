/*
 * Passes descriptors from one launcher to another, which cannot reach into each other's /proc. The socket is
 * made before we leave the host's network namespace, and its name is in no folder. Anyone on the host may write
 * to it, so a letter counts only with the token that the judge gave to both launchers.
 */
#include "launcher.h"
#include <poll.h>
#include <stddef.h>
#include <sys/socket.h>
#include <sys/un.h>

struct text {
  char token[64];
  int number;
};

union enclosure {
  struct cmsghdr header;
  char space[CMSG_SPACE(sizeof(struct letter){0}.fds)];
};

static int mailbox = -1;

/* Returns our address. It is empty on a host that has no sockets, where all but interactions still work. */
const char *open_mailbox(void) {
  static struct sockaddr_un address = {.sun_family = AF_UNIX};
  socklen_t size = sizeof address;
  mailbox = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
  /* With no name given, the kernel chooses one. */
  if (bind(mailbox, (struct sockaddr *)&address, sizeof address.sun_family) == 0) {
    getsockname(mailbox, (struct sockaddr *)&address, &size);
  }
  return address.sun_path + 1;
}

void send_letter(const char *to, struct letter letter) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  struct text text = {.number = letter.number};
  union enclosure enclosure = {{CMSG_LEN(sizeof letter.fds)}};
  snprintf(text.token, sizeof text.token, "%s", request.token);
  size_t size = offsetof(struct sockaddr_un, sun_path) + 1 + snprintf(address.sun_path + 1, 64, "%s", to);
  enclosure.header.cmsg_level = SOL_SOCKET;
  enclosure.header.cmsg_type = SCM_RIGHTS;
  memcpy(CMSG_DATA(&enclosure.header), letter.fds, sizeof letter.fds);
  struct msghdr message = {.msg_name = &address, .msg_namelen = size,
                           .msg_iov = &(struct iovec){&text, sizeof text}, .msg_iovlen = 1,
                           .msg_control = &enclosure, .msg_controllen = sizeof enclosure};
  MUST(sendmsg(mailbox, &message, 0), "cannot join the jury's program to the contestant's");
}

static void await_mail(void) {
  struct pollfd watched[] = {{.fd = mailbox, .events = POLLIN}, {.fd = STDIN_FILENO, .events = POLLRDHUP}};
  while (poll(watched, COUNT(watched), -1) <= 0) continue;
  if (watched[1].revents) leave(0);
}

struct letter receive_letter(void) {
  for (;;) {
    struct text text = {0};
    union enclosure enclosure = {{0}};
    struct msghdr message = {.msg_iov = &(struct iovec){&text, sizeof text}, .msg_iovlen = 1,
                             .msg_control = &enclosure, .msg_controllen = sizeof enclosure};
    await_mail();
    MUST(recvmsg(mailbox, &message, MSG_CMSG_CLOEXEC), "cannot join the contestant's program to the jury's");
    struct letter letter = {.number = text.number};
    int *fds = (int *)CMSG_DATA(&enclosure.header);
    size_t count = message.msg_controllen == 0 ? 0 : (enclosure.header.cmsg_len - CMSG_LEN(0)) / sizeof(int);
    if (strncmp(text.token, request.token, sizeof text.token) == 0) {
      errno = EMFILE;
      if (count != COUNT(letter.fds)) fail("cannot take the jury's pipes");
      memcpy(letter.fds, fds, sizeof letter.fds);
      return letter;
    }
    while (count > 0) close(fds[--count]);
  }
}

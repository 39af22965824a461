// Deletes, renames and truncations by name. What a name stood for can only be learnt before the
// call, and the agent hears of it then, since the inode may be another file's just after it.
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "files.h"
#include "hooks.h"

struct name {
  int folder;
  const char *text;
};

// Publishes a record with the statuses and paths of one or two names.
static bool publish_names(const struct record *record, const struct status *statuses,
                          const struct name *names, int count) {
  struct description *description = description_borrow();
  bool done = description != NULL;
  for (int i = 0; done && i < count; i++) {
    describe_status(description, &statuses[i]);
  }
  for (int i = 0; done && i < count; i++) {
    done = describe_name(description, names[i].folder, names[i].text);
  }
  done = done && ring_publish(record, description->content, description->bytes);
  description_return(description);
  return done;
}

// A name is read only once the kernel has taken it, so a wild pointer fails as it would have.
static bool is_readable(const struct status *status) {
  return status->mode != 0 || errno == ENOENT;
}

// A change has two names if it is a rename.
static bool change_begin(struct call *call, const struct name *names, int count) {
  if (!wants(WANT_EVENTS) || !in_own_process()) {
    return false;
  }
  int error = errno;
  struct status statuses[2];
  bool wanted = true;
  for (int i = 0; wanted && i < count; i++) {
    statuses[i] = status_at(names[i].folder, names[i].text, AT_SYMLINK_NOFOLLOW);
    wanted = i == 0 ? statuses[i].mode != 0 : is_readable(&statuses[i]);
  }
  struct record record = {.kind = count == 1 ? DELETING : RENAMING, .serial = next_serial()};
  if (wanted && !publish_names(&record, statuses, names, count)) {
    ring_lose();
    wanted = false;
  }
  errno = error;
  if (wanted) {
    call_begin(call, NAME_CHANGED);
    call->record.serial = record.serial;
  }
  return wanted;
}

static void change_end(struct call *call, int result) {
  if (result == 0) {
    call_end(call, 0, 0);
  } else {
    call->record.kind = NAME_UNCHANGED;
    call_publish(&call->record);
  }
}

#define CHANGE_BY(changing, ...)                                          \
  struct call call;                                                       \
  struct name names[] = {__VA_ARGS__};                                    \
  bool wanted = change_begin(&call, names, sizeof names / sizeof *names); \
  int result = changing;                                                  \
  if (wanted) {                                                           \
    change_end(&call, result);                                            \
  }                                                                       \
  return result

static int hook_unlink(const char *name) { CHANGE_BY(unlink(name), {AT_FDCWD, name}); }

static int hook_remove(const char *name) { CHANGE_BY(remove(name), {AT_FDCWD, name}); }

static int hook_unlinkat(int folder, const char *name, int flags) {
  CHANGE_BY(unlinkat(folder, name, flags), {folder, name});
}

static int hook_rename(const char *from, const char *to) {
  CHANGE_BY(rename(from, to), {AT_FDCWD, from}, {AT_FDCWD, to});
}

static int hook_renameat(int old, const char *from, int new, const char *to) {
  CHANGE_BY(renameat(old, from, new, to), {old, from}, {new, to});
}

static int hook_renameat2(int old, const char *from, int new, const char *to, unsigned flags) {
  // A trace has no operation for two files that swap their names.
  if (flags & RENAME_EXCHANGE) {
    return renameat2(old, from, new, to, flags);
  }
  CHANGE_BY(renameat2(old, from, new, to, flags), {old, from}, {new, to});
}

// To the agent, it is a truncation through a descriptor that has no number.
static int truncate_by_name(__typeof__(truncate) *original, const char *text, off_t size) {
  if (!wants(WANT_EVENTS)) {
    return original(text, size);
  }
  struct call call;
  call_begin(&call, TRUNCATED);
  int result = original(text, size);
  if (result == 0) {
    int error = errno;
    struct name name = {AT_FDCWD, text};
    struct status status = status_at(AT_FDCWD, text, 0);
    struct record file = {
        .kind = ADOPTED, .descriptor = -1, .serial = next_serial(), .detail = O_WRONLY};
    if (S_ISREG(status.mode) && publish_names(&file, &status, &name, 1)) {
      call.record.serial = file.serial;
      call_end(&call, 0, size);
    } else {
      ring_lose();
    }
    errno = error;
  }
  return result;
}

static int hook_truncate(const char *name, off_t size) {
  return truncate_by_name(truncate, name, size);
}

static int hook_truncate64(const char *name, off_t size) {
  return truncate_by_name(truncate64, name, size);
}

const struct hook name_hooks[] = {
    HOOK(unlink),    HOOK(remove),   HOOK(unlinkat),   HOOK(rename), HOOK(renameat),
    HOOK(renameat2), HOOK(truncate), HOOK(truncate64), {0},
};

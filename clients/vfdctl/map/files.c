/* SPDX-License-Identifier: MIT */
#include "files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"
#include "common/rpc.h"

#define FILE_LIMIT (1 << 20)
#define NEW_FILE_MODE 0666

int file_read(const char *path, struct buffer *content, struct error *error)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
	struct stat about;
	char chunk[4096];
	ssize_t length = 0;
	int status = 0;

	if (fd < 0)
		return error_set(error, errno, "cannot read %s: %s", path, strerror(errno));
	if (fstat(fd, &about) < 0 || !S_ISREG(about.st_mode) || about.st_size > FILE_LIMIT)
		status =
			error_set(error, EINVAL, "%s is not a regular file of at most 1 MiB", path);
	while (status == 0 && (length = read(fd, chunk, sizeof(chunk))) > 0)
		buffer_append(content, chunk, length);
	if (length < 0)
		status = error_set(error, errno, "cannot read %s: %s", path, strerror(errno));
	close(fd);
	return status;
}

static int take_on_permissions(int fd, const char *path)
{
	mode_t mask = umask(0);
	struct stat old;

	umask(mask);
	if (stat(path, &old) < 0)
		return fchmod(fd, NEW_FILE_MODE & ~mask);
	/* Only root may give a file away; for anyone else it is right that it becomes theirs. */
	if (fchown(fd, old.st_uid, old.st_gid) < 0 && errno != EPERM)
		return -1;
	return fchmod(fd, old.st_mode & ALLPERMS);
}

static int fill(int fd, const char *path, const struct buffer *content)
{
	for (size_t done = 0; done < content->length;) {
		ssize_t length = write(fd, content->data + done, content->length - done);

		if (length < 0)
			return -1;
		done += length;
	}
	return take_on_permissions(fd, path) < 0 ? -1 : fsync(fd);
}

static int move_into_place(const char *draft, const char *path, bool may_replace)
{
	if (may_replace)
		return rename(draft, path);
	if (renameat2(AT_FDCWD, draft, AT_FDCWD, path, RENAME_NOREPLACE) == 0)
		return 0;
	/* NFS has no such rename, but it has links. */
	return errno != EINVAL || link(draft, path) < 0 ? -1 : unlink(draft);
}

int file_write(const char *path, const struct buffer *content, bool may_replace,
	       struct error *error)
{
	char *resolved = realpath(path, NULL);
	const char *target = resolved ? resolved : path;
	char *draft = xasprintf("%s.XXXXXX", target);
	int fd = mkostemp(draft, O_CLOEXEC);
	int status = 0;

	if (fd < 0 || fill(fd, target, content) < 0 ||
	    move_into_place(draft, target, may_replace) < 0)
		status = error_set(error, errno, "cannot write %s: %s", path, strerror(errno));
	if (fd >= 0 && status < 0)
		unlink(draft);
	if (fd >= 0)
		close(fd);
	free(draft);
	free(resolved);
	return status;
}

static bool parse_entry(const char *line, size_t length, struct entry *entry)
{
	json_t *object = json_loadb(line, length, 0, NULL);
	struct answer *answer = &entry->answer;
	json_int_t fingerprint = 0;
	const char *text = "", *at = "";
	int choice = 0, strokes = 0;
	bool is_valid = json_unpack(object, "{s:I, s:i, s:i, s:i, s:s, s:s}", "question",
				    &fingerprint, "choice", &choice, "strokes", &strokes, "number",
				    &answer->number, "text", &text, "at", &at) == 0;

	entry->fingerprint = (uint32_t)fingerprint;
	answer->choice = (enum choice)choice;
	answer->strokes = strokes;
	text_copy(answer->text, text);
	snprintf(answer->at, sizeof(answer->at), "%s", at);
	json_decref(object);
	return is_valid;
}

int progress_load(const char *path, struct transcript *transcript, struct error *error)
{
	struct buffer content = { 0 };
	int status = file_read(path, &content, error), lines = 0;

	for (const char *line = buffer_text(&content); *line; lines++) {
		size_t length = strcspn(line, "\n");
		struct entry entry = { 0 };

		if (transcript->count == (size_t)lines && parse_entry(line, length, &entry))
			transcript_append(transcript, &entry);
		line += length + !!line[length];
	}
	buffer_release(&content);
	return status < 0 && status != -ENOENT ? status : lines;
}

static int append_json(const char *text, size_t length, void *data)
{
	buffer_append(data, text, length);
	return 0;
}

int progress_save(const char *path, const struct transcript *transcript, struct error *error)
{
	struct buffer content = { 0 };
	int status;

	for (size_t i = 0; i < transcript->count; i++) {
		const struct answer *answer = &transcript->entries[i].answer;
		json_t *object =
			json_pack("{s:I, s:i, s:i, s:i, s:s, s:s}", "question",
				  (json_int_t)transcript->entries[i].fingerprint, "choice",
				  (int)answer->choice, "strokes", (int)answer->strokes, "number",
				  answer->number, "text", answer->text, "at", answer->at);

		json_dump_callback(object, append_json, &content, JSON_COMPACT);
		buffer_printf(&content, "\n");
		json_decref(object);
	}
	status = file_write(path, &content, true, error);
	buffer_release(&content);
	return status;
}

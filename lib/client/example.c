/* SPDX-License-Identifier: MIT */
/* Shows the name of each key that is pressed. */
/* Build it with: cc example.c $(pkg-config --cflags --libs libvfd) */
#include <stdio.h>
#include <string.h>
#include <vfd.h>

static void on_key(struct vfd *vfd, const struct vfd_message *event, void *data)
{
	if (strcmp(vfd_message_string(event, "action"), "down") != 0)
		return;
	if (vfd_text(vfd, NULL, vfd_message_string(event, "key")) < 0)
		fprintf(stderr, "%s\n", vfd_error(vfd));
}

int main(void)
{
	struct vfd *vfd = vfd_new(NULL);

	if (!vfd)
		return 1;
	vfd_set_handler(vfd, on_key, NULL);
	if (vfd_connect(vfd) == 0 && vfd_set_layer(vfd, "example", 60, 0, VFD_LAYER_OWNED) == 0 &&
	    vfd_subscribe(vfd, "key") == 0 && vfd_text(vfd, NULL, "PRESS") == 0) {
		while (vfd_dispatch(vfd, -1) >= 0)
			continue;
	}
	fprintf(stderr, "%s\n", vfd_error(vfd));
	vfd_free(vfd);
	return 1;
}

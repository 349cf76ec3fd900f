/* SPDX-License-Identifier: MIT */
/* Noticing that the machine at the other end of a TCP connection is gone; see tcp(7). */
#pragma once

/*
 * Make the connection fail within a minute of the peer's losing power or its network, whether or
 * not there is data for it. Does nothing to a socket that is not TCP.
 */
void tcp_detect_dead_peer(int fd);

/* SPDX-License-Identifier: MIT */
#pragma once

/* HTML's character references, which stations that take titles from a web page leave in them. */

/* @text with &amp;, &#39;, &eacute; and their like decoded. The caller frees it. */
char *entities_decode(const char *text);

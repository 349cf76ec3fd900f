#!/bin/sh
# SPDX-License-Identifier: MIT
# Usage: man-page.sh SCDOC <SOURCE. The first line tells man to format tables; scdoc leaves it out.
printf '%s\n' "'\\\" t"
exec "$1"

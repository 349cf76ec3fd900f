/* SPDX-License-Identifier: MIT */
/* Leaves out the keys that a matrix without diodes only seems to have pressed. */
#pragma once

#include <stdint.h>

/*
 * In a matrix without diodes, three corners of a rectangle make the fourth read as pressed, and
 * nothing tells which one that is. Returns @matrix without the corners that may be the ghost: those
 * that are not @held already. Of those, a key that the panel has @named is taken to be real when
 * one that it has not can explain the rectangle.
 */
uint64_t ghost_filter(uint64_t matrix, uint64_t held, uint64_t named);

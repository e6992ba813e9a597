// SPDX-License-Identifier: MIT
// Makes any bytes, such as a file's name, fit to stand in a report.
#ifndef SIM_BASE_PRINTABLE_H
#define SIM_BASE_PRINTABLE_H

// A copy in strict UTF-8, in which U+FFFD stands for what is not a character that XML allows, and
// for each control character. The caller frees it.
char *printable(const char *text);
// The same, but control characters stay, for a format that has escapes for them.
char *printable_with_controls(const char *text);

#endif

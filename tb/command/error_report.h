// SPDX-License-Identifier: MIT
// Sees to it that --json and --junit never leave an older verdict standing. A command that ends
// without its own report gets one that says "error". It reads the command line for itself, as the
// error may be there. It replaces no input, and no file that file_roles would protect.
#ifndef TB_COMMAND_ERROR_REPORT_H
#define TB_COMMAND_ERROR_REPORT_H

#include "tb/bench/file_roles.h"

// argv[0] is the subcommand. `format` is that of its JSON.
void error_report_watch(const char *format, int argc, char **argv);
// Work begins: an older report is withdrawn at once, in case the program is killed.
void error_report_begin(void);
// Leaves alone whatever is an input in these roles.
void error_report_spare(const file_roles *files);
// The command has written its own report.
void error_report_superseded(void);
// The program ends like this.
void error_report_end(const fault *ending);

#endif

// SPDX-License-Identifier: MIT
// Finds the files that come with the running program, in the build folder or where it is installed.
#ifndef SIM_BASE_HOME_H
#define SIM_BASE_HOME_H

typedef enum {
  HOME_ENGINES,
  HOME_BUILD,  // the build folder itself; for an installed program, a folder that does not exist
  HOME_KIT,    // the sources that an engine is built from, laid out as in the repository
} home_folder;

// Where the file would be; it may not exist. The caller frees the result.
char *home_path(home_folder folder, const char *name);

#endif

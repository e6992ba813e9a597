# SPDX-License-Identifier: MIT
# How C is compiled. Each flavour has its own tree of objects: `obj` is the product, and `san` runs
# under AddressSanitizer and UBSan.

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes
SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

# pkg-config is asked on first use, when the packages have been installed.
LIBRARIES := libpng soxr sndfile freetype2 libcjson sqlite3 zlib
once = $(eval $(1) := $$(shell $(2)))$($(1))
LIBRARY_CFLAGS = $(call once,LIBRARY_CFLAGS,pkg-config --cflags $(LIBRARIES) | sed 's/-I/-isystem /g')
PACKAGE_LIBS = $(call once,PACKAGE_LIBS,pkg-config --libs $(LIBRARIES))
LIBRARY_LIBS = $(PACKAGE_LIBS) -ldl -lm -pthread

# The flags that say what a source file means. The model is plain C11. The public headers are found by
# their installed names too.
c_language = -std=c11 -I. -I$(BUILD)/gen -Ic_model -Itb/bench $(WARNINGS) \
             $(if $(filter c_model/%,$(1)),,-D_GNU_SOURCE $(LIBRARY_CFLAGS))
objects = $(patsubst %.c,$(BUILD)/$(1)/%.o,$(2))

# $(call compile,COMPILER AND FLAGS) and $(call link,COMPILER AND FLAGS,LIBRARIES) are recipes.
define compile
$(call say,CC,$@)
$(Q)$(1) $(call c_language,$<) $(CPPFLAGS) -MMD -MP -c $< -o $@
endef
define link
$(call say,LINK,$@)
$(Q)$(1) $(LDFLAGS) $(filter %.o %.a,$^) -Wl,--as-needed $(2) $(LIBRARY_LIBS) -o $@
endef

$(BUILD)/obj/%.o: %.c | need-build
	$(call compile,$(CC) $(CFLAGS) $(TUNING) -fPIC)
$(BUILD)/san/%.o: %.c | need-build
	$(call compile,$(CC) $(SANITIZE))

# `q` keeps two objects that have the same name in different folders.
$(BUILD)/%.a:
	$(call say,AR,$@)
	$(Q)rm -f $@ && $(AR) qcs $@ $(filter %.o,$^)

-include $(wildcard $(foreach top,c_model sim tb,$(foreach depth,* */* */*/* */*/*/*,$(BUILD)/*/$(top)/$(depth).d)))

# The one build of the addon. From the package's root:
#   make -f native/addon.mk [ARCH=x64|arm64|armhf]
# writes build/native/<ARCH>/quayside.node, with Debian's cross compiler when ARCH is not the host's.

HOST_ARCH := $(shell node -p 'process.arch === "arm" ? "armhf" : process.arch')
ARCH ?= $(HOST_ARCH)
OUT ?= build/native/$(ARCH)
MAKEFLAGS += -j$(shell nproc) --no-print-directory

TRIPLET_x64 := x86_64-linux-gnu
TRIPLET_arm64 := aarch64-linux-gnu
TRIPLET_armhf := arm-linux-gnueabihf
ifneq ($(ARCH),$(HOST_ARCH))
  ifeq ($(TRIPLET_$(ARCH)),)
    $(error ARCH is "$(ARCH)"; use x64, arm64 or armhf)
  endif
  CXX := $(TRIPLET_$(ARCH))-g++
endif

# Only a kernel's own file may use its instruction set: the table picks among them at run time.
KERNELS_x64 := sse2 avx2 avx512
KERNELS_arm64 := neon
KERNELS_armhf := neon
FLAGS_x64_avx2 := -mavx2
FLAGS_x64_avx512 := -mavx512f -mavx512bw
FLAGS_armhf_neon := -march=armv7-a -mfpu=neon

SOURCES := $(wildcard native/raster/*.cc native/mesh/*.cc native/linux/*.cc native/binding/*.cc) \
  $(patsubst %,native/raster/kernels/%.cc,kernels scalar $(KERNELS_$(ARCH))) \
  $(wildcard $(patsubst %,native/mesh/kernels/%.cc,scalar $(KERNELS_$(ARCH))))
OBJECTS := $(SOURCES:native/%.cc=$(OUT)/%.o)

package_folder = $(shell node -p 'path.dirname(require.resolve("$(1)/package.json"))')
INCLUDES := -Inative -I$(OUT) -isystem "$(call package_folder,node-addon-api)" \
  -isystem "$(call package_folder,node-api-headers)/include"
DEFINES := -DNAPI_VERSION=8 -DNAPI_CPP_EXCEPTIONS -DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS \
  -D_FILE_OFFSET_BITS=64
# Fused multiply-add would round curves differently from one processor to the next. Nothing reads errno or
# the flags after arithmetic, and a loop that had to set them could not be vectorised.
REQUIRED := -std=c++17 -fPIC -fvisibility=hidden -ffp-contract=off -fno-math-errno -fno-trapping-math \
  -pthread -Wall -Wextra -Wno-psabi
CXXFLAGS ?= -O3

$(OUT)/quayside.node: $(OBJECTS)
	@echo "  link $@"
	@$(CXX) -shared -pthread -Wl,-z,nodelete $(LDFLAGS) -o $@.part $^ && mv $@.part $@

# For the image, which draws it while Node is still starting.
$(OUT)/quayside-splash: $(OUT)/splash/splash.o $(filter-out $(OUT)/binding/%,$(OBJECTS))
	@echo "  link $@"
	@$(CXX) -pthread -s $(LDFLAGS) -o $@ $^

$(OUT)/%.o: native/%.cc native/addon.mk | $(OUT)/key_names.inc
	@echo "  c++  $< ($(ARCH))"
	@mkdir -p $(@D)
	@$(CXX) $(REQUIRED) $(CXXFLAGS) $(FLAGS_$(ARCH)_$(notdir $*)) $(DEFINES) $(INCLUDES) -MMD -MP -c -o $@ $<

# The kernel's own key names, as rows of a C array. Aliases and range markers are left out.
$(OUT)/key_names.inc: native/addon.mk
	@mkdir -p $(@D)
	@echo '#include <linux/input-event-codes.h>' | $(CXX) -dM -E -x c++ - \
	  | sed -nE 's/^#define ((KEY|BTN)_[A-Z0-9_]+) (0x[0-9a-fA-F]+|[0-9]+) *$$/{\3, "\1"},/p' \
	  | grep -vE '"(KEY_MAX|BTN_(MISC|MOUSE|JOYSTICK|GAMEPAD|DIGI|WHEEL|TRIGGER_HAPPY))"' \
	  | LC_ALL=C sort > $@.part
	@mv $@.part $@

TIDY := $(SOURCES:%=tidy-%) tidy-native/splash/splash.cc
.PHONY: tidy $(TIDY)
tidy: $(TIDY)
$(TIDY): tidy-%: $(OUT)/key_names.inc
	@clang-tidy --quiet $* -- -std=c++17 --target=$(TRIPLET_$(ARCH)) \
	  $(FLAGS_$(ARCH)_$(basename $(notdir $*))) $(DEFINES) $(INCLUDES)

-include $(OBJECTS:.o=.d) $(OUT)/splash/splash.d

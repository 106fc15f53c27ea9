# Needs Node 20.15 or later, make and g++. The targets that need Debian packages install what they lack.

MAKEFLAGS += --no-print-directory
BIN := node_modules/.bin
INSTALLED := node_modules/.package-lock.json
# Node would leave one core idle, which is half of a small machine.
TEST := node --enable-source-maps --test --test-reporter=spec --test-concurrency=$(shell nproc)
DEBIAN := .ci/need-packages
IMAGER := node --import tsx src/imager/main.ts
COMPILER_arm64 := g++-aarch64-linux-gnu
COMPILER_armhf := g++-arm-linux-gnueabihf
IMAGE_TOOLS := binutils cpio debian-archive-keyring dosfstools e2fsprogs genimage kmod mtools qemu-user-static squashfs-tools \
  u-boot-tools xz-utils
SHELL_SCRIPTS = .ci/run .ci/need-packages board/init $(wildcard rootfs/usr/libexec/quayside/*)
NATIVE_SOURCES = $(shell find native test -name '*.cc' -o -name '*.h')

SLOW_TESTS := test/peers test/browser test/system
tests_in = $(sort $(shell find $(1) -name '*.test.ts'))
# Tests of real-world files need the folder that QUAYSIDE_CORPUS names.
left_out = $(if $(QUAYSIDE_CORPUS),,$(filter %.corpus.test.ts,$(1)))
# tsx would take seconds to load the source afresh for each file, so the files are first compiled together.
compile_and_run = rm -rf build/tests/$@ && env -u LD_PRELOAD $(BIN)/esbuild $(1) --bundle --splitting --format=esm \
  --platform=node --target=node20 --packages=external --keep-names --sourcemap --sources-content=false \
  --log-level=warning --outbase=test --outdir=build/tests/$@ && $(TEST) $(1:test/%.ts=build/tests/$@/%.js)
run_tests = $(if $(left_out),echo "QUAYSIDE_CORPUS is not set; leaving out $(left_out)";) \
  $(call compile_and_run,$(filter-out $(left_out),$(1)))

.PHONY: run build addon native-arm64 native-armhf bundle image firmware power-cuts boot test lint lint-native format test-peers test-browser test-system bench \
  test-sanitized fuzz soak pictures clean

build: addon bundle
	@$(MAKE) -s build/dist/program.bytecode

# Only for this machine's Node, so the package makes its own when it is installed. Without it, a start is slower.
build/dist/program.bytecode: build/dist/quayside.js
	@node build/dist/rehearse.cjs || echo "No bytecode was made, so the kiosk starts more slowly" >&2

run: build
	@node build/dist/quayside.js run $(THEME) $(FLAGS)

# The package's own install scripts are the targets below, so npm need not run them.
$(INSTALLED): package-lock.json
	npm ci --ignore-scripts --include=dev
	@touch $@

addon: $(INSTALLED)
	@$(MAKE) -s -f native/addon.mk

# The addon and the splash for one of the boards' architectures.
native-arm64 native-armhf: native-%: $(INSTALLED)
	@$(DEBIAN) $(COMPILER_$*)
	@$(MAKE) -s -f native/addon.mk ARCH=$* build/native/$*/quayside.node build/native/$*/quayside-splash

image: $(INSTALLED)
	@architecture=$$($(IMAGER) architecture "$(BOARD)") && $(MAKE) build native-$$architecture
	@$(DEBIAN) $(IMAGE_TOOLS)
	@$(IMAGER) image "$(BOARD)"

# The image is built with it, so that a card flashed now and a kiosk updated now run the same build.
firmware:
	@test -f "$(KEY:~/%=$(HOME)/%)" || { echo "KEY must name a secret key, as in: make firmware BOARD=raspberrypi KEY=~/shop.key;" \
	  "make one with: make build && node build/dist/quayside.js keygen ~/shop" >&2; exit 1; }
	@$(MAKE) image
	@$(IMAGER) firmware "$(BOARD)" "$(KEY:~/%=$(HOME)/%)"

boot: image
	@$(DEBIAN) qemu-system-arm device-tree-compiler
	@$(IMAGER) boot "$(BOARD)" $(PORT)

bundle: build/dist/quayside.js

# Every run-time dependency is bundled, so that a board needs no node_modules. Some of them call
# require(), which an ES module lacks.
REQUIRE := import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);
FONTS := dejavu-fonts-ttf $(addprefix @expo-google-fonts/,inter jetbrains-mono source-serif-4 noto-sans-arabic \
  noto-sans-devanagari noto-sans-hebrew noto-sans-kr noto-sans-sc noto-sans-thai)
# esbuild names each file that it has bundled in a comment.
BUNDLED = sed -nE 's,^// (.*node_modules/(@[^/]+/)?[^/]+)/.*,\1,p' build/dist/*.js build/bundled-files | sort -u

build/fonts: $(INSTALLED) src/graphics/text/bundled-fonts.ts src/imager/subset-fonts.ts
	@echo "  fonts"
	@rm -rf $@ $@.partial && mkdir -p $@.partial
	@node --import tsx src/imager/subset-fonts.ts $@.partial
	@mv $@.partial $@

build/dist/quayside.js: $(INSTALLED) build/fonts $(shell find src) tsconfig.json Makefile
	@echo "  bundle"
	@rm -rf build/dist build/assets build/types
	@$(BIN)/tsc
	@$(BIN)/esbuild src/control/web/console.ts src/control/web/console.css --bundle --minify --format=esm \
	  --log-level=warning --outdir=build/assets/web
	@cp src/control/web/index.html build/assets/web/
	@cp build/fonts/* node_modules/harfbuzzjs/dist/harfbuzz.wasm build/assets/
	@cp node_modules/@jitl/quickjs-wasmfile-release-sync/dist/emscripten-module.wasm build/assets/quickjs.wasm
	@cp node_modules/@resvg/resvg-wasm/index_bg.wasm build/assets/resvg.wasm
	@$(BIN)/esbuild index=src/index.ts \
	  codec-worker=src/graphics/codecs/codec-worker.ts unpack-worker=src/update/bundle/unpack-worker.ts \
	  signature-worker=src/update/signature/signature-worker.ts \
	  --bundle --splitting --format=esm --platform=node \
	  --target=node20 --external:bufferutil --external:utf-8-validate --banner:js='$(REQUIRE)' \
	  --log-level=warning --outdir=build/dist
	@node --import tsx src/imager/bundle-program.ts > build/bundled-files
	@for folder in $(addprefix node_modules/,$(FONTS) harfbuzzjs) $$($(BUNDLED)); do printf "\n==== $${folder#node_modules/}\n"; \
	  cat $$folder/[Ll][Ii][Cc][Ee][Nn][SsCc][Ee]* 2>/dev/null || grep '"license"' $$folder/package.json; done \
	  > build/assets/THIRD-PARTY-LICENCES
	@echo "@resvg/resvg-wasm is unchanged, under the MPL 2.0 (https://mozilla.org/MPL/2.0/); its source is at" \
	  "https://github.com/yisibl/resvg-js" >> build/assets/THIRD-PARTY-LICENCES

# The bundle's own step type-checks the rest of the source.
lint: bundle
	$(BIN)/biome ci --error-on-warnings
	$(BIN)/tsc -p src/control/web

lint-native: $(INSTALLED)
	@$(DEBIAN) clang-format clang-tidy shellcheck $(COMPILER_arm64)
	@shellcheck --external-sources --source-path=rootfs $(SHELL_SCRIPTS)
	@clang-format --dry-run -Werror $(NATIVE_SOURCES)
	@$(MAKE) -s -f native/addon.mk tidy
	@$(MAKE) -s -f native/addon.mk ARCH=arm64 tidy-native/raster/kernels/neon.cc

format: $(INSTALLED)
	$(BIN)/biome check --write
	@clang-format -i $(NATIVE_SOURCES)

test: build lint
	@$(call run_tests,$(filter-out $(call tests_in,$(SLOW_TESTS)),$(call tests_in,test)))

# The tests that reach the addon, against a build of it that stops at the first fault. Node itself is not
# built that way, so the runtime is preloaded, and Node's own leaks are not counted. LONG=1 adds the shell and
# the skins, which reach it through the same calls and take several minutes.
SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
SANITIZED := build/native/sanitized
test-sanitized: build
	@$(MAKE) -s -f native/addon.mk OUT=$(SANITIZED) CXXFLAGS="-O1 -g -D_GLIBCXX_ASSERTIONS $(SANITIZERS)" \
	  LDFLAGS="$(SANITIZERS)"
	@export QUAYSIDE_ADDON=$(abspath $(SANITIZED))/quayside.node ASAN_OPTIONS=detect_leaks=0:handle_sigbus=0 \
	  LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)"; \
	  $(call run_tests,$(call tests_in,$(addprefix test/,base device golden graphics scene $(if $(LONG),shell skin))))

# SECONDS is processor time for each target. INPUT runs one finding again.
fuzz: build
	@$(DEBIAN) clang libclang-rt-dev llvm
	@$(MAKE) -s -f test/fuzz/fuzz.mk
	@node --import tsx test/fuzz/fuzz.ts --only "$(ONLY)" --seconds $(or $(SECONDS),30) --input "$(INPUT)"

test-peers: build native-arm64 native-armhf
	@$(DEBIAN) libpixman-1-dev pkg-config qemu-user-static imagemagick git binutils debian-archive-keyring \
	  afterstep afterstep-data xbitmaps libafterimage-dev libjpeg-turbo-progs \
	  libharfbuzz-bin pango1.0-tools unicode-data fonts-freefont-ttf fonts-freefont-otf fonts-inter-variable \
	  libosmesa6-dev assimp-utils assimp-testmodels glmark2-data zbar-tools zip libxkbcommon-dev xkb-data libx11-data \
	  xvfb x11-utils mosquitto mosquitto-clients curl openssl python3-serial python3-prometheus-client minisign unzip bzip2 \
	  tmux vim-tiny less procps dialog vttest
	@$(call run_tests,$(call tests_in,test/peers))

test-browser: build
	@$(DEBIAN) chromium
	@$(call run_tests,$(call tests_in,test/browser))

# CI has half an hour, so these wait for LONG=1. BOARDS=all adds the Raspberry Pi and the Orange Pi, which QEMU
# runs slowly.
LONG_SYSTEM_TESTS := armhf classic framebuffers idle photos scripts settings small-board wifi
SYSTEM_LEFT_OUT := $(if $(LONG),,$(LONG_SYSTEM_TESTS)) $(if $(BOARDS),,boards)
test-system:
	@$(DEBIAN) qemu-system-arm device-tree-compiler libjpeg-turbo-progs exfatprogs ntfs-3g mosquitto socat openssl curl
	@for board in qemu-arm64 $(if $(LONG),qemu-armhf) $(if $(BOARDS),raspberrypi orangepi-pc-plus); do \
	  $(MAKE) image BOARD=$$board || exit; done
	@$(call run_tests,$(filter-out $(SYSTEM_LEFT_OUT:%=test/system/%.test.ts),$(call tests_in,test/system)))

# Compiled first, since tsx's own thread would be measured too. What malloc caches for each thread would count as in use.
soak: build
	@rm -rf build/soak && $(BIN)/esbuild test/soak/soak.ts --bundle --splitting --format=esm --platform=node \
	  --target=node20 --packages=external --log-level=warning --outdir=build/soak
	@GLIBC_TUNABLES=glibc.malloc.tcache_count=0 SEED="$(SEED)" ONLY="$(ONLY)" SCALE="$(SCALE)" node build/soak/soak.js

power-cuts:
	@$(DEBIAN) qemu-system-arm
	@$(MAKE) image BOARD=qemu-arm64
	@node --import tsx test/system/power-cuts.ts $(or $(CUTS),100) $(SEED)

bench: build
	@$(DEBIAN) libpixman-1-dev libsdl2-dev libafterimage-dev afterstep-data libosmesa6-dev glmark2-data pkg-config mosquitto
	@node --import tsx test/bench/bench.ts $(ONLY)

# Each bundled theme at each size. VIEW_THEME and VIEW_THEME-SIZE choose what a picture shows.
GALLERY := $(foreach theme,$(notdir $(wildcard rootfs/usr/share/quayside/themes/*)), \
  $(foreach size,480x320 800x480 1920x1080 1080x1920,docs/gallery/$(theme)-$(size).jpg))
VIEW_harbour-480x320 := --do "GotoDesk Museum"
VIEW_harbour-800x480 := --do "Language fr" --do "GotoDesk Sights"
VIEW_harbour-1080x1920 := --do "GotoDesk Directory" --do "ShowKeyboard Query"
VIEW_menuboard-800x480 := --time 2026-06-05T12:30
VIEW_menuboard-1080x1920 := --time 2026-06-05T12:30
VIEW_panel := --do "Set link online"
VIEW_panel-800x480 := --do "Set alarm_shown The door is open" --do "Set unacknowledged 1"
part = $(word $(1),$(subst -, ,$*))

pictures: build
	@rm -rf docs/gallery && mkdir docs/gallery
	@$(MAKE) $(GALLERY)
	node build/dist/quayside.js render classic --size 1600x960 --do "Tap 420 940" -o docs/classic.png
	@$(DEBIAN) dialog
	node --import tsx test/support/draw-pictures.ts

docs/gallery/%.jpg:
	@echo "  $@"
	@node build/dist/quayside.js render $(call part,1) --size $(call part,2) $(VIEW_$(call part,1)) $(VIEW_$*) -o build/picture.png
	@node build/dist/quayside.js image build/picture.png $(if $(findstring 1920,$*),--fit 1280x1280) --quality 82 -o $@

clean:
	rm -rf build

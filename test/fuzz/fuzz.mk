# What `make fuzz` builds: libFuzzer as an addon, the product's addon under each sanitizer, and a parser.

OUT := build/fuzz
FLAGS := -O1 -g1 -w
FLAGS_address := -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined,float-cast-overflow,fuzzer-no-link \
  -fno-sanitize-recover=all -fno-sanitize-coverage=trace-cmp
FLAGS_thread := -fsanitize=thread
PARSER := $(OUT)/tools/node_modules/@babel/parser

.PHONY: tools address thread
tools: $(OUT)/engine.node $(PARSER)

# Clang's runtime for ThreadSanitizer crashes when it is preloaded, and GCC's does not.
address thread:
	@$(MAKE) -f native/addon.mk CXX=$(if $(filter thread,$@),g++,clang++) OUT=$(OUT)/$@ CXXFLAGS="$(FLAGS) $(FLAGS_$@)"

$(OUT)/engine.node: test/fuzz/engine.cc
	@echo "  c++  $<"
	@mkdir -p $(@D)
	@clang++ -std=c++17 -O2 -Wall -Wextra -shared -fPIC -pthread -DNAPI_VERSION=8 -DNAPI_CPP_EXCEPTIONS \
	  -isystem node_modules/node-addon-api -isystem node_modules/node-api-headers/include -o $@ $< -Wl,--whole-archive \
	  $$(clang++ -print-file-name=libclang_rt.fuzzer_no_main-$$(uname -m).a) -Wl,--no-whole-archive

$(PARSER):
	@npm install --silent --ignore-scripts --prefix $(OUT)/tools @babel/parser@7

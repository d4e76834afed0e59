# A thin front to CMake. Each target installs the packages it lacks (.ci/packages), builds and runs.
BUILD   ?= build
JOBS    ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
PROFILE ?= default
# Debian's packages serve its own Python, which another one on the PATH may hide.
PYTHON  ?= $(if $(wildcard /etc/debian_version),/usr/bin/python3,python3)
BIN      = $(BUILD)/bin

# $(call build,PACKAGE GROUPS,CMAKE OPTIONS,TARGETS)
define build
	@.ci/setup build $(1)
	@cmake -S . -B $(BUILD) -G Ninja --log-level=WARNING $(2) $(CMAKE_FLAGS)
	@cmake --build $(BUILD) -j $(JOBS) --target $(3)
endef

# Without RapidCheck there is no lprisk-verify. `test` and `reproduce` then say so, and do the rest.
HAS_VERIFY = grep -q '^rapidcheck_DIR:[A-Z]*=/' $(BUILD)/CMakeCache.txt
REPRODUCE = $(BIN)/lprisk-study reproduce --profile $(PROFILE) --out $(BUILD)/report \
	$$($(HAS_VERIFY) && echo --verification $(BUILD)/verify.json) $(if $(DATA),--data "$(DATA)")

.PHONY: all test verify verify-if-possible reproduce figures study bench mutate fuzz sanitize \
	python portable portable-clang portable-aarch64 lint format package clean
.NOTPARALLEL:

all: ## build/bin/lprisk
	$(call build,,,lprisk-cli)

test: ## every test, and the checks of the paper's statements
	$(call build,plot verify mpi test,-DLPRISK_TESTS=ON,all)
	ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure
	@$(MAKE) --no-print-directory verify-if-possible

verify: ## the lemmas and theorems alone; takes SEED=, CASES=, ONLY=
	$(call build,verify,-DLPRISK_TESTS=ON,lprisk-verify)
	$(BIN)/lprisk-verify --json $(BUILD)/verify.json

verify-if-possible:
	@if $(HAS_VERIFY); then $(MAKE) --no-print-directory verify; \
	else echo "The paper's statements were NOT checked, since RapidCheck is not installed."; fi

study:
	$(call build,plot verify mpi,-DLPRISK_TESTS=ON,lprisk-cli lprisk-study)

reproduce: study verify-if-possible ## the figures and build/report/index.html; takes PROFILE=, DATA=
	$(REPRODUCE) --reference paper-figures

figures: study verify ## replace the data and figures in paper-figures/
	$(REPRODUCE) --refresh paper-figures

python: ## a wheel in build/dist/, and its tests
	$(call build,python,-DLPRISK_PYTHON=ON -DPython_EXECUTABLE="$$(command -v $(PYTHON))",lprisk-python lprisk-cli)
	PYTHON=$(PYTHON) JOBS=$(JOBS) apps/python/tests/run $(BUILD)

bench: ## lprisk beside ECOS, SLSQP, HiGHS and L-BFGS, and the file reader; takes BENCH_FLAGS=
	$(call build,bench,-DLPRISK_BENCH=ON,lprisk-bench lprisk-bench-reader)
	$(BIN)/lprisk-bench $(BENCH_FLAGS)
	$(if $(BENCH_FLAGS),,$(BIN)/lprisk-bench-reader)

mutate: ## planted faults and generated mutants, which the tests must catch; takes MUTATE_FLAGS=
	$(call build,verify mutate,-DLPRISK_TESTS=ON,lprisk_lowerbound)
	BUILD=$(BUILD) JOBS=$(JOBS) verify/mutation/run $(MUTATE_FLAGS)

fuzz: ## fuzz the reader; takes FUZZ_SECONDS=
	@.ci/setup build fuzz
	verify/fuzz/run

sanitize: ## the tests under AddressSanitizer and UBSan
	@.ci/setup build plot verify mpi test
	cmake --preset sanitize
	cmake --build --preset sanitize -j $(JOBS)
	ctest --preset sanitize -j $(JOBS)
	build-sanitize/bin/lprisk-verify

portable: portable-clang portable-aarch64 ## the quick tests with libc++, and on an emulated Arm

portable-clang portable-aarch64: portable-%:
	@.ci/setup build plot verify $*
	JOBS=$(JOBS) .ci/portable $*

lint: ## clang-format, clang-tidy, flake8 and mypy
	@.ci/setup build verify mpi python lint
	BUILD=$(BUILD) PYTHON=$(PYTHON) JOBS=$(JOBS) .ci/lint

format:
	@.ci/setup lint
	git ls-files '*.cpp' '*.hpp' | xargs clang-format -i

package: ## a .deb and a source archive in build/
	$(call build,plot package,,lprisk-cli lprisk-study)
	cd $(BUILD) && cpack && cpack --config CPackSourceConfig.cmake
	lintian --fail-on error $(BUILD)/lprisk_*.deb

clean:
	rm -rf $(BUILD) build-sanitize build-fuzz build-clang build-aarch64

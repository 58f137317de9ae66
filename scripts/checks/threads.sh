#!/bin/bash
# Runs the runtime's tests that have "Threads" in their names under ThreadSanitizer, in build-sanitize-threads.
source "${0%/*}/common.sh"
quietly cmake --preset sanitize-threads
quietly cmake --build --preset sanitize-threads
# This sanitizer cannot start where a kernel places memory with more than 28 random bits.
fixed=(setarch --addr-no-randomize)
"${fixed[@]}" true 2> /dev/null || fixed=()
quietly env TSAN_OPTIONS=halt_on_error=1 "${fixed[@]}" build-sanitize-threads/bin/runtime_tests --gtest_filter='*Threads*'
passed=$(grep -oP 'PASSED +\] \K[1-9]\d*' "$scratch/quiet.log") || fail "no test ran"
ok "$passed tests under ThreadSanitizer"

lprisk_test(test-reader LIBRARIES lprisk_reader FastFloat::fast_float fmt::fmt)

# Through the program and a shell, as a user meets the reader.
lprisk_test(test-reader-program
  SOURCES program/layouts_test.cpp program/advice_test.cpp ../cli/program.cpp
  LIBRARIES fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(test-reader-program PRIVATE LPRISK_PROGRAM="$<TARGET_FILE:lprisk-cli>"
  LPRISK_FILES="${CMAKE_CURRENT_SOURCE_DIR}/program/files")
add_dependencies(test-reader-program lprisk-cli)

# verify/fuzz is a project of its own. This gives its source the flags that the linter needs.
add_library(fuzz-reader-source OBJECT EXCLUDE_FROM_ALL
  ${PROJECT_SOURCE_DIR}/verify/fuzz/reader_fuzzer.cpp)
lprisk_configure(fuzz-reader-source)
target_link_libraries(fuzz-reader-source PRIVATE lprisk_reader fmt::fmt)

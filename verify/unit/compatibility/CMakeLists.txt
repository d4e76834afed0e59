# What was written against release 0.1.0, or stored by it, must keep working.
set(release ${CMAKE_CURRENT_SOURCE_DIR}/release-0.1.0)

# The test package_find_package builds this program too, against the installed headers.
add_executable(test-release-library ${release}/program.cpp)
lprisk_configure(test-release-library)
target_compile_options(test-release-library PRIVATE -O0)
target_link_libraries(test-release-library PRIVATE lprisk::lprisk)
set_target_properties(test-release-library PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME test-release-library COMMAND test-release-library)

lprisk_test(test-release-programs SOURCES programs_test.cpp ../apps/cli/program.cpp
  LIBRARIES fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(test-release-programs PRIVATE LPRISK_RELEASE="${release}"
  LPRISK_PROGRAM="$<TARGET_FILE:lprisk-cli>")
add_dependencies(test-release-programs lprisk-cli lprisk-study)

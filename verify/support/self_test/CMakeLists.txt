# The runner, on planted checks and on the example in docs/verification.md.
set(page ${PROJECT_SOURCE_DIR}/docs/verification.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
file(READ ${page} text)
if(NOT text MATCHES "```cpp\n([^`]*)```")
  message(FATAL_ERROR "${page} has no C++ example")
endif()
file(CONFIGURE OUTPUT example.cpp CONTENT "${CMAKE_MATCH_1}" @ONLY)

add_executable(test-verify-runner planted.cpp ${CMAKE_CURRENT_BINARY_DIR}/example.cpp)
lprisk_configure(test-verify-runner)
target_link_libraries(test-verify-runner PRIVATE lprisk_checks)
set_target_properties(test-verify-runner PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME test-verify-runner
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run $<TARGET_FILE:test-verify-runner>)

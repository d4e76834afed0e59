lprisk_test(test-solve SOURCES solve_test.cpp manual_test.cpp LIBRARIES lprisk_lowerbound)

# The C++ blocks of the library's manual, one after another.
set(manual ${PROJECT_SOURCE_DIR}/docs/library.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${manual})
file(READ ${manual} rest)
while(rest MATCHES "```cpp([^`]*)```(.*)")
  string(APPEND blocks "${CMAKE_MATCH_1}")
  set(rest "${CMAKE_MATCH_2}")
endwhile()
file(CONFIGURE OUTPUT manual/library.inc CONTENT "@blocks@" @ONLY)
target_include_directories(test-solve SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/manual)

# It replaces operator new, so it is a program of its own.
lprisk_test(test-memory SOURCES memory_test.cpp LIBRARIES lprisk_solver)

add_test(NAME includes-run-one-way COMMAND ${CMAKE_COMMAND} -DSOLVER=${PROJECT_SOURCE_DIR}/solver
  -P ${CMAKE_CURRENT_SOURCE_DIR}/layers.cmake)
add_test(NAME type-names-differ COMMAND ${CMAKE_COMMAND} -DSOLVER=${PROJECT_SOURCE_DIR}/solver
  -P ${CMAKE_CURRENT_SOURCE_DIR}/type_names.cmake)

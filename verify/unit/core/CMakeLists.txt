lprisk_test(test-core
  SOURCES theory_test.cpp domains_test.cpp kernels_test.cpp smd_test.cpp bisection_test.cpp
          rda_test.cpp paper_test.cpp constants_test.cpp solve_test.cpp adaptive_test.cpp
          lowerbound_test.cpp manual_test.cpp
  LIBRARIES lprisk_lowerbound lprisk_models hwy::hwy)
set_target_properties(test-core PROPERTIES UNITY_BUILD_BATCH_SIZE 6)

# The C++ blocks of the library's manual, one after another.
set(manual ${PROJECT_SOURCE_DIR}/docs/library.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${manual})
file(READ ${manual} rest)
while(rest MATCHES "```cpp([^`]*)```(.*)")
  string(APPEND blocks "${CMAKE_MATCH_1}")
  set(rest "${CMAKE_MATCH_2}")
endwhile()
file(CONFIGURE OUTPUT manual/library.inc CONTENT "@blocks@" @ONLY)
target_include_directories(test-core SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/manual)

# It replaces operator new, so it is a program of its own.
lprisk_test(test-memory SOURCES memory_test.cpp LIBRARIES lprisk_solver)

lprisk_test(test-real-prices SOURCES real_prices_test.cpp LIBRARIES lprisk_models lprisk_table)

lprisk_test(test-full-schedule SOURCES full_schedule_test.cpp LIBRARIES lprisk_solver)
set_tests_properties(test-full-schedule PROPERTIES LABELS slow)

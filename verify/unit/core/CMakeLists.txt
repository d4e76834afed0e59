lprisk_test(test-core
  SOURCES theory_test.cpp domains_test.cpp kernels_test.cpp smd_test.cpp bisection_test.cpp
          rda_test.cpp paper_test.cpp constants_test.cpp solve_test.cpp adaptive_test.cpp
          lowerbound_test.cpp
  LIBRARIES lprisk_lowerbound lprisk_models hwy::hwy)
set_target_properties(test-core PROPERTIES UNITY_BUILD_BATCH_SIZE 6)

# It replaces operator new, so it is a program of its own.
lprisk_test(test-memory SOURCES memory_test.cpp LIBRARIES lprisk_solver)

lprisk_test(test-real-prices SOURCES real_prices_test.cpp LIBRARIES lprisk_models lprisk_table)

lprisk_test(test-full-schedule SOURCES full_schedule_test.cpp LIBRARIES lprisk_solver)
set_tests_properties(test-full-schedule PROPERTIES LABELS slow)

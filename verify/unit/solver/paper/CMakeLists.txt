file(GLOB tests CONFIGURE_DEPENDS *_test.cpp)
list(FILTER tests EXCLUDE REGEX "full_schedule_test.cpp$")
lprisk_test(test-paper SOURCES ${tests} LIBRARIES lprisk_solver)

lprisk_test(test-full-schedule SOURCES full_schedule_test.cpp LIBRARIES lprisk_solver)
set_tests_properties(test-full-schedule PROPERTIES LABELS slow)

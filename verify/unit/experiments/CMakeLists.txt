file(GLOB tests CONFIGURE_DEPENDS *_test.cpp)
lprisk_test(test-experiments SOURCES ${tests} LIBRARIES lprisk_experiments)
target_compile_definitions(test-experiments PRIVATE LPRISK_FIGURES="${PROJECT_SOURCE_DIR}/paper-figures")

get_target_property(mpiexec lprisk_experiments LPRISK_MPIEXEC)
foreach(case reproduce resume disagreement older options ranks installed)
  add_test(NAME study_${case}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${case} ${PROJECT_BINARY_DIR} ${mpiexec})
  set_tests_properties(study_${case} PROPERTIES LABELS study SKIP_RETURN_CODE 77)
endforeach()
set_tests_properties(study_installed PROPERTIES RESOURCE_LOCK install_manifest)

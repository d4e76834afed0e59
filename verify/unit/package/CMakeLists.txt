if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

foreach(case find_package fetch_content programs deb)
  add_test(NAME package_${case}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${case} ${PROJECT_BINARY_DIR})
  set_tests_properties(package_${case} PROPERTIES LABELS package SKIP_RETURN_CODE 77
    RESOURCE_LOCK install_manifest
    ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};CXXFLAGS=${CMAKE_CXX_FLAGS};CMAKE_GENERATOR=${CMAKE_GENERATOR}")
endforeach()

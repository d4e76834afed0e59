# A new file in one of these folders is picked up by the next build.
file(GLOB statements CONFIGURE_DEPENDS lemmas/*.cpp theorems/*.cpp errata/*.cpp claims/*.cpp)
file(GLOB runner CONFIGURE_DEPENDS support/runner/*.cpp)
file(GLOB truth CONFIGURE_DEPENDS support/truth/*.cpp)
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)

# The ground truth does not link the solver, so it cannot include any of it.
add_library(lprisk_truth STATIC ${truth})
target_link_libraries(lprisk_truth PUBLIC lprisk_theory PRIVATE Boost::headers)
target_compile_options(lprisk_truth PRIVATE -O2)
lprisk_expose(lprisk_truth verify)

add_library(lprisk_checks STATIC ${runner} ${support})
target_link_libraries(lprisk_checks PUBLIC lprisk_truth lprisk_lowerbound
  PRIVATE rapidcheck GTest::gtest fmt::fmt nlohmann_json::nlohmann_json)
target_compile_options(lprisk_checks PUBLIC -O1)

add_executable(lprisk-verify ${statements})
target_link_libraries(lprisk-verify PRIVATE lprisk_checks)

# Headers cost more than the checks do, so each folder compiles as one unit.
foreach(group runner truth support statements)
  set_source_files_properties(${${group}} PROPERTIES UNITY_GROUP ${group})
endforeach()
foreach(target lprisk_truth lprisk_checks lprisk-verify)
  lprisk_configure(${target})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endforeach()

add_subdirectory(support/self_test)
add_test(NAME faults-apply COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/mutation/run --list)

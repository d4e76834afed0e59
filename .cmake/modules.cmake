# The language level and warnings of every target.
function(lprisk_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -fno-math-errno
    $<$<BOOL:${LPRISK_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID MATCHES Clang)  # GCC's -Wconversion leaves this out in C++.
    target_compile_options(${target} PRIVATE -Wno-sign-conversion)
  endif()
  if(NOT LPRISK_OPENMP_LIBRARY)  # The pragmas are ignored, and so is what only they use.
    target_compile_options(${target} PRIVATE
      -Wno-unknown-pragmas -Wno-unused-parameter -Wno-unused-variable)
  endif()
endfunction()

# Lets `target` and its dependants include the top-level folder `module` as <lprisk/module/...>.
# Each module has an include root of its own, so an include against the layering does not compile.
function(lprisk_expose target module)
  set(root ${PROJECT_BINARY_DIR}/include/${module})
  file(MAKE_DIRECTORY ${root}/lprisk)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${module} ${root}/lprisk/${module} SYMBOLIC)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${root}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endfunction()

# lprisk_library(NAME SOURCES...): a static library.
function(lprisk_library target)
  add_library(${target} STATIC ${ARGN})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  lprisk_configure(${target})
endfunction()

# Installs headers of the current folder. These, less namespace detail, are the supported API.
function(lprisk_public_headers)
  if(PROJECT_IS_TOP_LEVEL)
    foreach(header IN LISTS ARGN)
      file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/${header})
      cmake_path(GET folder PARENT_PATH folder)
      install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/lprisk/${folder})
    endforeach()
  endif()
endfunction()

# lprisk_test(NAME [SOURCES ...] LIBRARIES ...): one GoogleTest program, by default of the folder.
# Its files compile as one unit, since GoogleTest's headers cost more than the tests do.
function(lprisk_test target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  if(NOT arg_SOURCES)
    file(GLOB arg_SOURCES CONFIGURE_DEPENDS *.cpp)
  endif()
  add_executable(${target} ${arg_SOURCES})
  lprisk_expose(${target} verify)
  lprisk_configure(${target})
  target_compile_options(${target} PRIVATE -O1)
  target_link_libraries(${target} PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 8
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_test(NAME ${target} COMMAND ${target} --gtest_brief=1)
endfunction()

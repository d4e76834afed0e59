# The programs of docs/guide/ and the README. verify/unit/docs compares them with what is quoted.
add_custom_target(examples)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  string(REPLACE _ - target example-${name})
  add_executable(${target} ${source})
  lprisk_configure(${target})
  target_link_libraries(${target} PRIVATE lprisk::lprisk)
  add_dependencies(examples ${target})
endforeach()

find_package(Iconv REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS bytes/*.cpp cells/*.cpp columns/*.cpp series/*.cpp)
lprisk_library(lprisk_reader ${sources})
lprisk_expose(lprisk_reader apps)
target_link_libraries(lprisk_reader
  PUBLIC lprisk_theory PRIVATE FastFloat::fast_float fmt::fmt Iconv::Iconv)
# The files share their standard headers, which cost more to compile than they do.
set_target_properties(lprisk_reader PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 17)

add_executable(lprisk-bench-reader EXCLUDE_FROM_ALL bench/main.cpp)
lprisk_configure(lprisk-bench-reader)
target_link_libraries(lprisk-bench-reader PRIVATE lprisk_reader fmt::fmt)

lprisk_library(lprisk_reader
  assets.cpp bars.cpp body.cpp columns.cpp date.cpp date_code.cpp dialect.cpp grid.cpp head.cpp
  header.cpp input.cpp long_form.cpp names.cpp number.cpp observations.cpp panel.cpp quantity.cpp
  records.cpp returns.cpp roles.cpp row.cpp sample.cpp text.cpp timeline.cpp vocabulary.cpp
  weights.cpp linear_limits.cpp)
lprisk_expose(lprisk_reader apps)
target_link_libraries(lprisk_reader PUBLIC lprisk_theory PRIVATE fmt::fmt)
# The files share their standard headers, which cost more to compile than they do.
set_target_properties(lprisk_reader PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 13)

add_executable(lprisk-bench-reader EXCLUDE_FROM_ALL bench/main.cpp)
lprisk_configure(lprisk-bench-reader)
target_link_libraries(lprisk-bench-reader PRIVATE lprisk_reader fmt::fmt)

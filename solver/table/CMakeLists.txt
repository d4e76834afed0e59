lprisk_library(lprisk_table
  assets.cpp bars.cpp body.cpp columns.cpp date.cpp date_code.cpp dialect.cpp grid.cpp head.cpp
  header.cpp input.cpp long_form.cpp names.cpp number.cpp observations.cpp panel.cpp quantity.cpp
  records.cpp returns.cpp roles.cpp row.cpp sample.cpp text.cpp timeline.cpp vocabulary.cpp
  weights.cpp)
target_link_libraries(lprisk_table PUBLIC lprisk_solver PRIVATE fmt::fmt)
# The files share their standard headers, which cost more to compile than they do.
set_target_properties(lprisk_table PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 13)

add_executable(lprisk-bench-table EXCLUDE_FROM_ALL bench/main.cpp)
lprisk_configure(lprisk-bench-table)
target_link_libraries(lprisk-bench-table PRIVATE lprisk_table fmt::fmt)

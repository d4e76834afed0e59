lprisk_library(lprisk_problems closed_form.cpp tables.cpp)
lprisk_expose(lprisk_problems experiments)
target_link_libraries(lprisk_problems PUBLIC lprisk_solver PRIVATE fmt::fmt)

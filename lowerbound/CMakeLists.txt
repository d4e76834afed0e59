lprisk_library(lprisk_lowerbound hard_instance.cpp bound.cpp minimax.cpp harness.cpp)
lprisk_expose(lprisk_lowerbound lowerbound)
target_link_libraries(lprisk_lowerbound PUBLIC lprisk_solver PRIVATE fmt::fmt)
lprisk_public_headers(hard_instance.hpp bound.hpp minimax.hpp harness.hpp)

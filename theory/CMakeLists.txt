lprisk_library(lprisk_theory
  errors.cpp risk.cpp lifting.cpp moment_bounds.cpp subgaussian_bounds.cpp schedules.cpp)
lprisk_expose(lprisk_theory theory)
target_link_libraries(lprisk_theory PRIVATE fmt::fmt)
lprisk_public_headers(errors.hpp risk.hpp lifting.hpp constants.hpp schedules.hpp)

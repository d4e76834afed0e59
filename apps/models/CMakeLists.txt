include(${PROJECT_SOURCE_DIR}/.cmake/embed.cmake)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
lprisk_library(lprisk_models ${sources})
lprisk_expose(lprisk_models apps)
target_link_libraries(lprisk_models
  PUBLIC lprisk_solver PRIVATE fmt::fmt Eigen3::Eigen FastFloat::fast_float)
lprisk_embed(lprisk_models randhie ${PROJECT_SOURCE_DIR}/experiments/data/randhie.csv)

include(${PROJECT_SOURCE_DIR}/.cmake/embed.cmake)

lprisk_library(lprisk_models
  examples.cpp fit.cpp newsvendor.cpp portfolio.cpp problem.cpp whitening.cpp)
target_link_libraries(lprisk_models PUBLIC lprisk_solver PRIVATE fmt::fmt Eigen3::Eigen)
lprisk_embed(lprisk_models randhie ${PROJECT_SOURCE_DIR}/experiments/data/randhie.csv)

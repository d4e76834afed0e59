include(${PROJECT_SOURCE_DIR}/.cmake/embed.cmake)
find_package(NLopt QUIET CONFIG NAMES NLopt PATH_SUFFIXES nlopt_cxx)
if(NOT NLopt_FOUND)
  message(WARNING "lprisk-bench cannot be built without NLopt: install libnlopt-cxx-dev")
endif()

add_executable(lprisk-bench main.cpp bench.cpp ecos.cpp slsqp.cpp peers.cpp tables.cpp sampling.cpp
  ../baselines/sample_average.cpp)
lprisk_expose(lprisk-bench experiments)
lprisk_configure(lprisk-bench)
lprisk_embed(lprisk-bench ecos_script ecos.R)
target_link_libraries(lprisk-bench PRIVATE
  lprisk_models lprisk_reader fmt::fmt hwy::hwy OpenMP::OpenMP_CXX ${NLOPT_LIBRARIES})

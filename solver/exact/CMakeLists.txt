target_sources(lprisk_solver PRIVATE
  exact.cpp search.cpp duality.cpp projection.cpp bordered.cpp
  descent.cpp quadratic.cpp
  path.cpp barrier.cpp smoothing.cpp newton_system.cpp
  ../domains/polytope.cpp ../kernels/table_gram.cpp ../kernels/table_passes.cpp)

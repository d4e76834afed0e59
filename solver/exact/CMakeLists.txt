target_sources(lprisk_solver PRIVATE
  exact.cpp search.cpp instance.cpp duality.cpp bordered.cpp
  projection.cpp dual_ascent.cpp crossings.cpp
  descent.cpp curvature.cpp quadratic.cpp hedge.cpp
  working_set.cpp path.cpp barrier.cpp smoothing.cpp newton_system.cpp
  ../domains/polytope.cpp ../kernels/table_gram.cpp ../kernels/table_passes.cpp)

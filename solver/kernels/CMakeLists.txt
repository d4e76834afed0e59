target_sources(lprisk_solver PRIVATE batch.cpp simplex_projection.cpp)

target_sources(lprisk_solver PRIVATE batch.cpp)

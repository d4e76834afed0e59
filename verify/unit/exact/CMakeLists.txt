lprisk_test(exact-tests
  SOURCES catalogue_test.cpp property_test.cpp behaviour_test.cpp polytope_test.cpp
  LIBRARIES lprisk_solver)
lprisk_test(table-kernel-tests SOURCES kernels_test.cpp LIBRARIES lprisk_solver hwy::hwy)

lprisk_test(test-kernels LIBRARIES lprisk_solver hwy::hwy)
set_target_properties(test-kernels PROPERTIES UNITY_BUILD OFF)

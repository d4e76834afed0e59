lprisk_test(test-subgaussian LIBRARIES lprisk_solver)

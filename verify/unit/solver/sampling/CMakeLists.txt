lprisk_test(test-sampling LIBRARIES lprisk_solver)

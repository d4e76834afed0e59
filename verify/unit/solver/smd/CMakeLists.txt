lprisk_test(test-smd LIBRARIES lprisk_solver)

lprisk_test(test-duality LIBRARIES lprisk_solver)

lprisk_test(test-exact LIBRARIES lprisk_solver)

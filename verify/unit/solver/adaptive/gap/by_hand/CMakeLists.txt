lprisk_test(test-gap-by-hand LIBRARIES lprisk_solver)

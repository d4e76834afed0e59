lprisk_test(test-theory LIBRARIES lprisk_solver)

lprisk_test(test-bisection LIBRARIES lprisk_solver)

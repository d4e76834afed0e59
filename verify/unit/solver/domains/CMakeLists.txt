lprisk_test(test-domains LIBRARIES lprisk_solver)

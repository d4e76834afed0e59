lprisk_test(test-rda LIBRARIES lprisk_solver)

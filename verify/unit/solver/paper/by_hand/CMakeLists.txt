lprisk_test(test-paper-by-hand LIBRARIES lprisk_solver fmt::fmt)

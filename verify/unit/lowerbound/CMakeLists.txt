lprisk_test(test-lowerbound LIBRARIES lprisk_lowerbound)

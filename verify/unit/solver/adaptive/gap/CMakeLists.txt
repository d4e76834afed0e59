lprisk_test(test-gap LIBRARIES lprisk_problems)

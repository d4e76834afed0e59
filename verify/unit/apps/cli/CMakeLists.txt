include(${PROJECT_SOURCE_DIR}/.cmake/embed.cmake)

lprisk_test(test-cli LIBRARIES lprisk_output fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(test-cli PRIVATE LPRISK_PROGRAM="$<TARGET_FILE:lprisk-cli>")
add_dependencies(test-cli lprisk-cli)
lprisk_embed(test-cli cases cases.json)
lprisk_embed(test-cli manual ${PROJECT_SOURCE_DIR}/docs/command-line.md)
lprisk_embed(test-cli man_page ${PROJECT_SOURCE_DIR}/docs/lprisk.1)

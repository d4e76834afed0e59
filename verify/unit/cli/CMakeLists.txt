include(${PROJECT_SOURCE_DIR}/.cmake/embed.cmake)

lprisk_test(cli_test
  SOURCES program.cpp cases_test.cpp portfolio_test.cpp models_test.cpp plan_test.cpp
    usage_test.cpp options_test.cpp output_test.cpp
  LIBRARIES lprisk_output fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(cli_test PRIVATE LPRISK_PROGRAM="$<TARGET_FILE:lprisk-cli>")
add_dependencies(cli_test lprisk-cli)
lprisk_embed(cli_test cases cases.json)
lprisk_embed(cli_test manual ${PROJECT_SOURCE_DIR}/docs/command-line.md)
lprisk_embed(cli_test man_page ${PROJECT_SOURCE_DIR}/docs/lprisk.1)

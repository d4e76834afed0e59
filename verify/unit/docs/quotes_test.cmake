# cmake -DPROGRAM=FILE -DROOT=SCRATCH_FOLDER -P quotes_test.cmake
# Shows that quotes.cmake rejects a missing or stale quote, and that a refresh changes nothing else.
cmake_minimum_required(VERSION 3.22)

# Runs quotes.cmake with any further flags. It must fail with `complaint`, or pass if that is empty.
function(expect complaint)
  execute_process(RESULT_VARIABLE failed ERROR_VARIABLE errors COMMAND ${CMAKE_COMMAND}
    -DPROGRAM=${PROGRAM} -DROOT=${ROOT} ${ARGN} -P ${CMAKE_CURRENT_LIST_DIR}/quotes.cmake)
  if(complaint AND NOT (failed AND errors MATCHES "${complaint}"))
    message(FATAL_ERROR "Expected the failure '${complaint}', but got: ${errors}")
  elseif(failed AND NOT complaint)
    message(FATAL_ERROR "Expected a pass, but got: ${errors}")
  endif()
endfunction()

execute_process(COMMAND ${PROGRAM} OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
cmake_path(GET PROGRAM FILENAME name)
set(good "```console\n$ build/bin/${name}\n${output}```\n")
string(REPLACE 5 6 stale "${good}")
set(prose "Prose with ; and \\ and [ in it.\n")

file(WRITE ${ROOT}/README.md "${prose}")
expect("No page quotes")
file(WRITE ${ROOT}/README.md "${good}${prose}${stale}${prose}")
expect("Stale quote")
expect("" -DREFRESH=ON)
expect("")
file(READ ${ROOT}/README.md text)
if(NOT text STREQUAL "${good}${prose}${good}${prose}")
  message(FATAL_ERROR "The refresh left:\n${text}")
endif()

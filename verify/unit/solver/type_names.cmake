# cmake -DSOLVER=FOLDER -P type_names.cmake
# The solver's folders share a namespace. Two types of one name in it link without complaint, and
# then one's destructor may run on the other, wherever the compiler did not inline it.
cmake_minimum_required(VERSION 3.22)

file(GLOB_RECURSE headers RELATIVE ${SOLVER} ${SOLVER}/*.hpp)
foreach(header IN LISTS headers)
  file(READ ${SOLVER}/${header} text)
  string(REGEX MATCHALL "\n(class|struct) [A-Za-z0-9_]+ " names "${text}")
  list(TRANSFORM names REPLACE "^\n[a-z]+ | $" "")
  list(REMOVE_DUPLICATES names)  # A header may define a type in each branch of an #if.
  foreach(name IN LISTS names)
    if(DEFINED home_of_${name})
      message(SEND_ERROR "${name} is defined in both ${home_of_${name}} and ${header}")
    endif()
    set(home_of_${name} ${header})
  endforeach()
endforeach()
if(NOT DEFINED home_of_Result)
  message(FATAL_ERROR "No types were found under ${SOLVER}")
endif()

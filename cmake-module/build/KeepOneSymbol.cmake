# Copies the object INPUT to OUTPUT, with SYMBOL as the only name that a program can bind to. Run with cmake -P,
# and with NM and OBJCOPY set.
cmake_minimum_required(VERSION 3.21...3.31)

set(draft "${OUTPUT}.draft")

# Sets `names` to the symbols of an object that nm lists with these options.
function(_ucg_symbols_of object)
  execute_process(COMMAND "${NM}" --portability ${ARGN} "${object}" OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX REPLACE " [^\n]*\n" ";" listing "${listing}")
  list(REMOVE_ITEM listing "")
  set(names "${listing}" PARENT_SCOPE)
endfunction()

# The linker has dropped unused code, but not the names that it called, which a program would have to supply.
_ucg_symbols_of("${INPUT}" --undefined-only)
list(TRANSFORM names PREPEND --strip-unneeded-symbol=)
execute_process(COMMAND "${OBJCOPY}" --keep-global-symbol=${SYMBOL} ${names} "${INPUT}" "${draft}" COMMAND_ERROR_IS_FATAL ANY)

# GCC makes the static members of templates "unique" symbols, which objcopy leaves global unless they are made weak first.
_ucg_symbols_of("${draft}" --extern-only --defined-only)
if(NOT SYMBOL IN_LIST names)
  message(FATAL_ERROR "${INPUT} does not define ${SYMBOL}")
endif()
list(REMOVE_ITEM names ${SYMBOL})
set(weakened "")
set(renamed "")
foreach(name IN LISTS names)
  list(APPEND weakened --weaken-symbol=${name})
  list(APPEND renamed --redefine-sym=${name}=${SYMBOL}.${name})
endforeach()
execute_process(COMMAND "${OBJCOPY}" ${weakened} "${draft}" COMMAND_ERROR_IS_FATAL ANY)
# An older objcopy cannot weaken them, and then a name of their own keeps them apart from the program's.
execute_process(COMMAND "${OBJCOPY}" --keep-global-symbol=${SYMBOL} ${renamed} "${draft}" COMMAND_ERROR_IS_FATAL ANY)
file(RENAME "${draft}" "${OUTPUT}")

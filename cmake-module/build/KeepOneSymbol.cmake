# Copies the object INPUT to OUTPUT, with SYMBOL as the only name that a program can bind to. Run with cmake -P,
# and with NM and OBJCOPY set.
cmake_minimum_required(VERSION 3.21...3.31)

set(draft "${OUTPUT}.draft")
execute_process(COMMAND "${OBJCOPY}" --keep-global-symbol=${SYMBOL} "${INPUT}" "${draft}" COMMAND_ERROR_IS_FATAL ANY)

# GCC makes the static members of templates "unique" symbols, which objcopy leaves global unless they are made weak first.
execute_process(COMMAND "${NM}" --extern-only --defined-only --portability "${draft}"
  OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
string(REGEX REPLACE " [^\n]*\n" ";" names "${listing}")
if(NOT SYMBOL IN_LIST names)
  message(FATAL_ERROR "${INPUT} does not define ${SYMBOL}")
endif()
list(REMOVE_ITEM names ${SYMBOL} "")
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

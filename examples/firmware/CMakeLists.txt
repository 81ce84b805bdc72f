# cmake -B build --toolchain arm-none-eabi.cmake -DCMAKE_PREFIX_PATH=<where ucg is installed>
cmake_minimum_required(VERSION 3.21)
project(firmware LANGUAGES C CXX)

# The ucg that this finds runs on the build machine. -DUCG_EXECUTABLE=... chooses another.
find_package(ucg REQUIRED)
set(PRESET boards/nucleo.yaml CACHE STRING "A file of options, which the FW_ entries follow until you set them")
ucg_declare_options(fw_options SOURCE config/options.ucg CONSTRAINT Options PREFIX FW_ FILES ${PRESET})
ucg_generate(board_config SOURCES config/board.ucg NAMESPACE board OPTIONS fw_options)
ucg_macros(system_macros SOURCES config/system.ucg PREFIX FW_ OPTIONS fw_options)
ucg_convert(linker_script SOURCES config/linker.ucg FORMAT text OUTPUT board.ld OPTIONS fw_options)
ucg_read(fw SOURCE config/system.ucg OPTIONS fw_options)

add_executable(firmware main.cpp blink.c)
if(fw_options_screen)
  target_sources(firmware PRIVATE screen.cpp)
endif()
target_link_libraries(firmware PRIVATE board_config system_macros)
target_compile_options(firmware PRIVATE -Os -Wall -Wextra -Wconversion -Wundef)
# No C or C++ library is linked, so there is no heap to use by accident.
target_link_options(firmware PRIVATE -nostdlib "-T${CMAKE_CURRENT_BINARY_DIR}/board.ld" LINKER:--gc-sections)
set_target_properties(firmware PROPERTIES SUFFIX .elf LINK_DEPENDS "${CMAKE_CURRENT_BINARY_DIR}/board.ld")
add_dependencies(firmware linker_script)

add_custom_command(TARGET firmware POST_BUILD BYPRODUCTS firmware.bin
  COMMAND "${CMAKE_OBJCOPY}" -O binary "$<TARGET_FILE:firmware>" firmware.bin VERBATIM)

enable_testing()
ucg_add_test(every_build SOURCES config/board.ucg config/linker.ucg VARY fw_options)

# cmake -B build --toolchain arm-none-eabi.cmake -DCMAKE_PREFIX_PATH=<where ucg is installed>
cmake_minimum_required(VERSION 3.21)
project(firmware LANGUAGES CXX)

# The ucg that this finds runs on the build machine. -DUCG_EXECUTABLE=... chooses another.
find_package(ucg REQUIRED)
ucg_generate(board_config SOURCES config/board.ucg NAMESPACE board)

add_executable(firmware main.cpp)
target_link_libraries(firmware PRIVATE board_config)
target_compile_options(firmware PRIVATE -Os -Wall -Wextra -Wconversion)
# No C or C++ library is linked, so there is no heap to use by accident.
target_link_options(firmware PRIVATE -nostdlib "-T${CMAKE_CURRENT_SOURCE_DIR}/board.ld" LINKER:--gc-sections)
set_target_properties(firmware PROPERTIES SUFFIX .elf LINK_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/board.ld")

add_custom_command(TARGET firmware POST_BUILD BYPRODUCTS firmware.bin
  COMMAND "${CMAKE_OBJCOPY}" -O binary "$<TARGET_FILE:firmware>" firmware.bin VERBATIM)

cmake_minimum_required(VERSION 3.21)
project(tables LANGUAGES CXX)

find_package(ucg REQUIRED)
ucg_generate(tables_config SOURCES crc64.ucg sine.ucg items.ucg NAMESPACE tables WARNINGS_AS_ERRORS)

add_executable(tables main.cpp)
target_link_libraries(tables PRIVATE tables_config)
